import type { Density } from '@logvol/distributions';
import { NOT_BRIEF, type Figures } from './moments';

/** The most weights that are kept, over all sources. */
const MOST = { brief: 2 ** 14, full: 2 ** 23 };

/** ln σ²_t = mean + Σ_j w_j · (v_{t−j} − E v), for independent vectors v of sources, such as ln z² and n. */
export interface MovingAverage {
  readonly mean: number;
  /** The weights of each source, from lag 1. */
  readonly weights: readonly Float64Array[];
  /** The source that is the series' own ln z². */
  readonly own: number;
  /** K(w) = ln E exp(w · (v − E v)). */
  cumulant(w: Float64Array): number;
}

/**
 * The weights as far as they matter, or a sentence if that is too far. K is of second order in w, so the terms
 * after the last add about w² / (1 − persistence).
 */
export function fadedWeights(
  weightsTo: (length: number) => Float64Array[],
  { persistence, reach, sources }: { persistence: number; reach: number; sources: number },
  brief: boolean,
): Float64Array[] | string {
  const negligible = 1e-5 * Math.sqrt(1 - persistence);
  const first = 2 * reach + 8 + Math.ceil(Math.log(10 * negligible) / Math.log(persistence));
  for (let length = first; length * sources <= MOST[brief ? 'brief' : 'full']; length *= 2) {
    const weights = weightsTo(length);
    if (weights.every((w) => w.subarray(-reach - 4).every((value) => Math.abs(value) < negligible)))
      return weights;
  }
  return brief
    ? NOT_BRIEF
    : 'The persistence is too near 1 for the products of the moments to be worked out.';
}

/** Σ_i K(w_i + w_{i+shift}), or Σ_i K(w_i) without a shift. */
function sumOfCumulants(average: MovingAverage, shift: number | null): number {
  const { weights } = average;
  const { length } = weights[0];
  const w = new Float64Array(weights.length);
  let sum = 0;
  for (let i = 0; i < length; i++) {
    const later = shift === null ? length : i + shift;
    for (let k = 0; k < w.length; k++) w[k] = weights[k][i] + (later < length ? weights[k][later] : 0);
    sum += average.cumulant(w);
  }
  return sum;
}

/**
 * With e the unit weight on the series' own ln z²,
 *
 *     ln E ε² = mean + Σ K(w_i)        ln E ε⁴ = ln E z⁴ + 2 mean + Σ K(2 w_i)
 *     ln E ε²_t ε²_{t−j} = 2 mean + Σ_{i<j} K(w_i) + K(w_j + e) + E ln z² + Σ K(w_i + w_{i+j})
 */
export function productFigures(
  average: MovingAverage,
  density: Density,
  withKurtosis: boolean,
  lags: number,
): Figures {
  const spread = sumOfCumulants(average, null);
  const logKurtosis = withKurtosis
    ? Math.log(density.absoluteMoment(4)) + sumOfCumulants(average, 0) - 2 * spread
    : NaN;
  const elnz2 = lags > 0 ? density.meanLogSquare() : 0;
  const logProducts: number[] = [];
  for (let j = 1, between = 0; j <= lags; j++) {
    const w = Float64Array.from(average.weights, (weights) => weights[j - 1] ?? 0);
    const plain = average.cumulant(w);
    w[average.own] += 1;
    logProducts.push(between + average.cumulant(w) + elnz2 + sumOfCumulants(average, j) - 2 * spread);
    between += plain;
  }
  return { logVariance: average.mean + spread, logKurtosis, logProducts };
}
