import type { Fit } from '@logvol/core';
import type { Refit } from '@logvol/core/internal/process';
import { lawOf } from '../shocks/law';
import type { Task } from './task';

/** A quantile of z, and the mean of z at or below it. */
export interface Tail {
  readonly quantile: number;
  readonly mean: number;
}

/** The tail at each level, under the law of one window's fit. */
export function tailsOf({ levels, shocks }: Task, fit: Fit | Refit): Tail[] {
  if (levels.length === 0) return [];
  const law = lawOf(fit, shocks);
  return levels.map((level) => ({ quantile: law.quantile(level), mean: law.tailMean(level) }));
}
