import type { RowData } from '@logvol/core';
import { check, rowChecks } from '@logvol/core/internal/options';

/** For the simulation that a test of several coefficients needs. */
export interface BoundaryOptions {
  /** 1 by default. */
  readonly seed?: number;
  /** From 100 to 10,000,000; 10,000 by default. */
  readonly draws?: number;
  /** The regressors that the fit was given, if any. */
  readonly x?: RowData['x'];
}

export const boundaryChecks = {
  seed: check.rule<number>('a whole number', Number.isSafeInteger),
  draws: check.rule<number>(
    'a whole number from 100 to 10,000,000',
    (value) => Number.isInteger(value) && Number(value) >= 100 && Number(value) <= 1e7,
  ),
  x: rowChecks.x,
};
