import type { Fit } from '@logvol/core';
import { EmpiricalLaw, lawOf } from '../shocks/law';
import { lawTable } from '../shocks/law-table';
import { mixtureTail } from './mixture-tail';
import type { Draws } from './simulate-paths';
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

/** What the distribution of a series' next value rests on. */
type ShockSource = Pick<Fit, 'density' | 'shocks' | 'empiricalShocks'>;

/** The mean and the standard deviation of the first row ahead. */
export interface NextRow {
  readonly mean: number;
  readonly sigma: number;
}

/** The first row is exact: a return is mean + σ z, and a level is σ² z². */
export function firstSpread(source: ShockSource, isLevels: boolean, { mean, sigma }: NextRow): Spread {
  const variance = sigma * sigma;
  const law = lawOf(source);
  const value: Quantiles = !isLevels
    ? scaledTail(law, mean, sigma)
    : source.shocks === 'density'
      ? { quantile: (p) => variance * squareQuantile(source.density, p) }
      : sampleQuantiles(source.empiricalShocks.map((z) => variance * z * z));
  const known = { quantile: (): number => sigma };
  return { value, sum: value, sigma: known, mean, variance, varianceError: 0, sumVariance: null };
}

/** Follows the simulated rows of one quantity, from the first on. */
export class Spreads {
  private readonly sums: Float64Array;
  private readonly centres: Float64Array;
  private readonly squares: Float64Array;
  private readonly tailOf: (centre: Float64Array, sigma: Float64Array, drawn: Float64Array) => Quantiles;
  private readonly isLevels: boolean;
  private meanVaries = false;

  /** `source` is the distribution of a return's last shock. Without one, the tails are those of the draws. */
  constructor(paths: number, source: ShockSource | null, isLevels: boolean) {
    [this.sums, this.centres, this.squares] = [0, 1, 2].map(() => new Float64Array(paths));
    this.isLevels = isLevels;
    const table = source && !isLevels ? lawTable(source, source.shocks) : null;
    this.tailOf = (centre, sigma, drawn) => {
      if (table) return mixtureTail(table, centre, sigma, drawn);
      return isLevels ? sampleQuantiles(drawn) : new EmpiricalLaw(drawn);
    };
  }

  /** Takes in a row whose spread is known already. */
  pass({ mean, value }: Draws): void {
    add(this.centres, this.sums, mean);
    add(this.sums, this.sums, value);
  }

  /** Takes in a row. Its spread holds only until the next. */
  read(row: Draws): Spread {
    const { mean, sigma, value } = row;
    const { sums, centres, squares } = this;
    this.pass(row);
    square(squares, sigma);
    this.meanVaries ||= !this.isLevels && mean.some((other) => other !== mean[0]);
    return {
      value: this.tailOf(mean, sigma, value),
      sum: this.tailOf(centres, sigma, sums),
      sigma: sampleQuantiles(sigma),
      mean: meanOf(mean),
      variance: meanOf(squares),
      varianceError: Math.sqrt(varianceOf(squares) / sigma.length),
      sumVariance: this.meanVaries ? varianceOf(sums) : null,
    };
  }
}
