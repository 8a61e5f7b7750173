import type { Params } from '@logvol/core';
import { firstFiveSigma, rootMeanSquare } from '@logvol/core/internal/process';
import { meanPresent } from '@logvol/linalg/internal';
import type { Settings } from './options';

/** ln ε², without the underflow of the square. */
export const logSquare = (shock: number): number => 2 * Math.log(Math.abs(shock));

/** What the recursion starts from: the root mean square of ε, the mean of ln ε², and under `first5` the first σ. */
export function presampleConstants({ presample }: Settings, shocks: Float64Array): Params {
  return {
    rootMeanSquare: rootMeanSquare(shocks),
    meanLogSquare: meanPresent(shocks.map((shock) => (shock === 0 ? NaN : logSquare(shock)))),
    ...(presample === 'first5' && { firstSigma: firstFiveSigma(shocks) }),
  };
}
