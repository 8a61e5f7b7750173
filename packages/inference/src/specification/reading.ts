import type { TestResult } from '@logvol/core';
import { say, type Words } from '@logvol/core/internal/options';
import type { SpecificationTest } from './types';

export const LEVEL = 0.05;

interface Wording {
  readonly hypothesis: string;
  readonly ifRejected: Words;
  readonly otherwise: Words;
  /** How the test was made, if that needs saying. */
  readonly note?: Words | false;
}

/** A result with the words that suit it. */
export function read<Result extends TestResult & { readonly degreesOfFreedom: number }>(
  result: Result,
  { hypothesis, ifRejected, otherwise, note }: Wording,
): Result & SpecificationTest {
  const rejected = result.pValue < LEVEL;
  const words = rejected ? ifRejected : otherwise;
  return { ...result, hypothesis, rejected, finding: note ? say`${words} ${note}` : say`${words}` };
}
