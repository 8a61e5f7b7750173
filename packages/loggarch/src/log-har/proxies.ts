import type { Params, State } from '@logvol/core';
import { borrow } from '@logvol/core/internal/statistics';
import { AVERAGE_NAMES, damped, firstAverage, moveAverages, writeProxy } from './averages';
import { LEAST_RATIO } from './equation';

/** The series behind the proxies, free of their unit, with NaN where one is missing. */
interface Scaled {
  readonly x: Float64Array;
  readonly squares: Float64Array;
  readonly u: Float64Array;
}

export function scaledOf(
  shocks: Float64Array,
  measure: Float64Array | undefined,
  unit: number,
  meanPower: number,
): Scaled {
  const [x, squares, u] = [0, 1, 2].map(() => borrow(shocks.length));
  for (let t = 0; t < shocks.length; t++) {
    x[t] = shocks[t] / unit;
    squares[t] = x[t] * x[t];
    u[t] = damped(measure ? measure[t] : shocks[t] * shocks[t]) / meanPower;
  }
  return { x, squares, u };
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
  const averages = AVERAGE_NAMES.map((_, k) => borrow(x.length + 1).fill(firstAverage(k), 0, 1));
  for (let t = 0; t < x.length; t++) {
    const isSeen = x[t] === x[t];
    if (isSeen && u[t] === u[t]) moveAverages(averages, t + 1, x[t], squares[t], u[t]);
    else {
      const variance = sigma ? sigma[t] ** 2 : averages[averages.length - 1][t];
      moveAverages(
        averages,
        t + 1,
        isSeen ? x[t] : 0,
        isSeen ? squares[t] : variance,
        u[t] === u[t] ? u[t] : ratio * damped(variance),
      );
    }
  }
  proxies.forEach((values, k) => writeProxy(values, k, averages[k]));
  return Object.fromEntries(AVERAGE_NAMES.map((name, k) => [name, [averages[k][x.length]]]));
}

/** The mean of u / exp(¾ h), and with a measure also the mean and the deviation of its logarithm. */
export function ratiosOf(u: Float64Array, sigma: Float64Array, hasMeasure: boolean): Params {
  let count = 0, sum = 0, logs = 0, squares = 0; // prettier-ignore
  for (let t = 0; t < u.length; t++) {
    const ratio = u[t] / (sigma[t] * Math.sqrt(sigma[t]));
    if (ratio !== ratio) continue;
    const log = hasMeasure ? Math.log(Math.max(ratio, LEAST_RATIO)) : 0;
    count++;
    sum += ratio;
    logs += log;
    squares += log * log;
  }
  const logRatio = logs / count;
  return {
    ratio: sum / count,
    logRatio,
    logRatioDeviation: Math.sqrt(Math.max(squares / count - logRatio ** 2, 0)) || 1,
  };
}

/** σ / s from h, in place. */
export function toSigma(h: Float64Array): Float64Array {
  for (let t = 0; t < h.length; t++) h[t] = Math.exp(h[t] / 2);
  return h;
}
