import type { Path, TestResult } from '@logvol/core';
import { unlessRefused } from '@logvol/core/internal/options';
import { ljungBox } from '@logvol/core/internal/statistics';
import { squares } from '@logvol/linalg/internal';
import type { LagOptions } from './acf';
import { archLmOfSquares } from './arch-lm';
import { readLags } from './checks';
import { jarqueBeraOfObserved } from './jarque-bera';
import { observed } from './observed';
import { signBiasOfObserved, type SignBias } from './sign-bias';

/** Tests on standardised residuals. One that the data are too few or too regular for is `null`. */
export interface Diagnostics {
  readonly lags: number;
  readonly ljungBox: TestResult | null;
  readonly ljungBoxSquared: TestResult | null;
  readonly archLm: TestResult | null;
  readonly jarqueBera: TestResult | null;
  readonly signBias: SignBias | null;
}

const USUAL_LAGS = 10;
const ROWS_PER_LAG = 5;

const unlessImpossible = <Result>(test: () => Result): Result | null =>
  unlessRefused(test, ({ code }) => ['too-short', 'no-variation', 'collinear'].includes(code));

/**
 * Checks the standardised residuals of a fit, or an array of them, with the NaN observations removed.
 * By default it takes 10 lags, or one for each five observations where there are under 50.
 */
export function diagnostics(fit: Pick<Path, 'z'> | ArrayLike<number>, options: LagOptions = {}): Diagnostics {
  const z = observed(typeof fit === 'object' && fit !== null && 'z' in fit ? fit.z : fit);
  const lags = readLags(options) ?? Math.max(1, Math.min(USUAL_LAGS, Math.floor(z.length / ROWS_PER_LAG)));
  const z2 = squares(z);
  return {
    lags,
    ljungBox: unlessImpossible(() => ljungBox(z, lags)),
    ljungBoxSquared: unlessImpossible(() => ljungBox(z2, lags)),
    archLm: unlessImpossible(() => archLmOfSquares(z2, lags)),
    jarqueBera: unlessImpossible(() => jarqueBeraOfObserved(z)),
    signBias: unlessImpossible(() => signBiasOfObserved(z)),
  };
}
