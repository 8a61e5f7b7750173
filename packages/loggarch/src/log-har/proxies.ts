import type { Params, State } from '@logvol/core';
import { borrow, divide, setCombination, setProduct } from '@logvol/linalg/internal';
import { AVERAGE_NAMES, damped, firstAverage, moveAverages, PROXIES, writeProxy } from './averages';
import { LEAST_RATIO, meanPowerOf } from './equation';

/** The series behind the proxies, free of their unit, with NaN where one is missing. */
interface Scaled {
  readonly x: Float64Array;
  readonly squares: Float64Array;
  readonly u: Float64Array;
  /** The mean of m^¾, which is the unit of u. */
  readonly meanPower: number;
}

// Each loop has a function to itself: V8 compiles a long loop before it has seen the lines around it.

export function scaledOf(shocks: Float64Array, measure: Float64Array | undefined, unit: number): Scaled {
  const [x, squares, u] = [0, 1, 2].map(() => borrow(shocks.length));
  setCombination(x, 0, [1 / unit], [shocks]);
  const meanPower = meanPowerOf(shocks, measure, u);
  divide(u, meanPower);
  return { x, squares: setProduct(squares, x, x), u, meanPower };
}

function runAverages(
  averages: readonly Float64Array[],
  x: Float64Array,
  squares: Float64Array,
  u: Float64Array,
  sigma: Float64Array | null,
  ratio: number,
): void {
  for (let t = 0; t < x.length; t++) {
    const isSeen = x[t] === x[t];
    const variance = sigma ? sigma[t] * sigma[t] : averages[PROXIES][t];
    moveAverages(
      averages,
      t + 1,
      isSeen ? x[t] : 0,
      isSeen ? squares[t] : variance,
      u[t] === u[t] ? u[t] : ratio * damped(variance),
    );
  }
}

/**
 * Writes each proxy on every row, and answers the averages after the last. A gap takes its expectation at the last
 * fit's σ / s, or at first the recent level.
 */
export function writeProxies(
  proxies: readonly Float64Array[],
  { x, squares, u }: Scaled,
  sigma: Float64Array | null,
  ratio: number,
): State['history'] {
  const averages: Float64Array[] = [];
  for (let k = 0; k <= PROXIES; k++) averages.push(borrow(x.length + 1).fill(firstAverage(k), 0, 1));
  runAverages(averages, x, squares, u, sigma, ratio);
  proxies.forEach((values, k) => writeProxy(values, k, averages[k]));
  return Object.fromEntries(AVERAGE_NAMES.map((name, k) => [name, [averages[k][x.length]]]));
}

/** Adds up the count, the ratios, their logarithms and the squares of those. */
function sumRatios(sums: Float64Array, u: Float64Array, sigma: Float64Array, withLogs: boolean): void {
  for (let t = 0; t < u.length; t++) {
    const ratio = u[t] / (sigma[t] * Math.sqrt(sigma[t]));
    if (ratio !== ratio) continue;
    const log = withLogs ? Math.log(Math.max(ratio, LEAST_RATIO)) : 0;
    sums[0]++;
    sums[1] += ratio;
    sums[2] += log;
    sums[3] += log * log;
  }
}

/** The mean of u / exp(¾ h), and with a measure also the mean and the deviation of its logarithm. */
export function ratiosOf(u: Float64Array, sigma: Float64Array, hasMeasure: boolean): Params {
  const sums = new Float64Array(4);
  sumRatios(sums, u, sigma, hasMeasure);
  const [, ratio, logRatio, square] = sums.map((sum) => sum / sums[0]);
  return { ratio, logRatio, logRatioDeviation: Math.sqrt(Math.max(square - logRatio ** 2, 0)) || 1 };
}

/** σ / s from h, in place. */
export function toSigma(h: Float64Array): Float64Array {
  for (let t = 0; t < h.length; t++) h[t] = Math.exp(h[t] / 2);
  return h;
}
