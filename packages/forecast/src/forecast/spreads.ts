import type { Fit, Stepper } from '@logvol/core';
import type { Law, Shocks } from '../shocks/law';
import { lawTable } from '../shocks/law-table';
import { mixtureTail } from './mixture-tail';
import type { Draws } from './simulate-steps';
import { sampleQuantiles, scaledTail, squareQuantile, type Tail } from './tails';

/** Levels have quantiles alone. */
export type Quantiles = Pick<Tail, 'quantile'> & Partial<Tail>;

/** What is known of one row ahead before any formula for its moments is used. */
export interface Spread {
  readonly value: Quantiles;
  readonly sum: Quantiles;
  readonly sigma: Quantiles;
  readonly mean: number;
  readonly variance: number;
  /** The standard error of `variance`. */
  readonly varianceError: number;
  /** The variance of the sum; `null` while no mean depends on the path, since it is then the sum of the variances. */
  readonly sumVariance: number | null;
}

function meanOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

function varianceOf(values: Float64Array): number {
  const mean = meanOf(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - mean) ** 2;
  return sum / (values.length - 1);
}

function add(into: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = a[i] + b[i];
}

function square(into: Float64Array, values: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = values[i] * values[i];
}

/** The first row is exact: a return is mean + σ z, and a level is σ² z². */
export function firstSpread(fit: Fit, stepper: Stepper, law: Law, shocks: Shocks): Spread {
  stepper.predict(0);
  const { mean, sigma } = stepper;
  const variance = sigma * sigma;
  const value: Quantiles =
    fit.model.series === 'returns'
      ? scaledTail(law, mean, sigma)
      : shocks === 'density'
        ? { quantile: (p) => variance * squareQuantile(fit.density, p) }
        : sampleQuantiles(fit.empiricalShocks.map((z) => variance * z * z));
  const known = { quantile: (): number => sigma };
  return { value, sum: value, sigma: known, mean, variance, varianceError: 0, sumVariance: null };
}

/** The spread of each simulated row after the first. Each holds only until the next is asked for. */
export function* laterSpreads(
  fit: Fit,
  shocks: Shocks,
  paths: number,
  rows: Iterable<Draws>,
): Generator<Spread> {
  const table = fit.model.series === 'returns' ? lawTable(fit, shocks) : null;
  const [sums, centres, squares] = [0, 1, 2].map(() => new Float64Array(paths));
  let meanVaries = false;
  let row = 0;
  for (const { mean, sigma, value } of rows) {
    add(centres, sums, mean);
    add(sums, sums, value);
    if (row++ === 0) continue;
    square(squares, sigma);
    meanVaries ||= table !== null && mean.some((other) => other !== mean[0]);
    yield {
      value: table ? mixtureTail(table, mean, sigma, value) : sampleQuantiles(value),
      sum: table ? mixtureTail(table, centres, sigma, sums) : sampleQuantiles(sums),
      sigma: sampleQuantiles(sigma),
      mean: meanOf(mean),
      variance: meanOf(squares),
      varianceError: Math.sqrt(varianceOf(squares) / paths),
      sumVariance: meanVaries ? varianceOf(sums) : null,
    };
  }
}
