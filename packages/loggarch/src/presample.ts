import type { Params } from '@logvol/core';
import { firstFiveSigma, rootMeanSquare } from '@logvol/core/internal/process';
import type { Settings } from './options';

/** ln ε², without the underflow of the square. */
export const logSquare = (shock: number): number => 2 * Math.log(Math.abs(shock));

/** The mean of ln v² over the values that are neither 0 nor NaN. One logarithm serves a run of them, through their product. */
export function meanLogSquareOf(values: Float64Array): number {
  let sum = 0, count = 0, product = 1; // prettier-ignore
  for (let t = 0; t < values.length; t++) {
    const size = Math.abs(values[t]);
    if (!(size > 0)) continue;
    count++;
    const next = product * size;
    if (next > 1e-200 && next < 1e200) product = next;
    else {
      sum += Math.log(product) + Math.log(size);
      product = 1;
    }
  }
  return (2 * (sum + Math.log(product))) / count;
}

/** The constants that the options set. */
export function givenConstants({ zeroReplacement, minShock, presampleVariance }: Settings): Params {
  return {
    ...(minShock && { leastShock: minShock, smallestShock: minShock }),
    ...(zeroReplacement && { smallestShock: zeroReplacement }),
    ...(presampleVariance && { presampleLogSquare: Math.log(presampleVariance) }),
  };
}

/** What the recursion starts from: the root mean square of ε, the mean of ln ε², and under `first5` the first σ. */
export function presampleConstants({ presample }: Settings, shocks: Float64Array): Params {
  return {
    rootMeanSquare: rootMeanSquare(shocks),
    meanLogSquare: meanLogSquareOf(shocks),
    ...(presample === 'first5' && { firstSigma: firstFiveSigma(shocks) }),
  };
}
