import type { Fit } from '@logvol/core';
import { byGroup, GroupSums } from '../shocks/groups';
import { lawOf } from '../shocks/law';
import { lawTable, type LawTable } from '../shocks/law-table';
import { mirroredDensity, mirroredLaw, negated } from '../shocks/mirror';
import { Condenser, eachPath } from './components';
import { DrawnTail } from './drawn-tail';
import { mixtureTails, type Mixture } from './mixture-tail';
import type { Draws } from './simulate-paths';
import { sampleQuantiles, scaledTail, squareQuantile, type SimulatedTail, type Tail } from './tails';

/** Levels have quantiles alone, and what is exact has no errors. */
export type Quantiles = Pick<Tail, 'quantile'> & Partial<SimulatedTail>;

/** The Monte Carlo standard errors of a moment of one row, and of its sum over the rows so far. */
export type MomentErrors = readonly [own: number, summed: number];

export const EXACT: MomentErrors = [0, 0];

/** What is known of one row ahead before any formula for its moments is used. */
export interface Spread {
  readonly value: Quantiles;
  readonly sum: Quantiles;
  readonly sigma: Quantiles;
  /** Those of minus the value and minus the sum, whose lower tails hold the risk of a rise. */
  mirrored(): Pick<Spread, 'value' | 'sum'>;
  readonly mean: number;
  readonly variance: number;
  readonly errors: Readonly<Record<'mean' | 'variance', MomentErrors>>;
  /** The variance of the sum; `null` while no mean depends on the path, since it is then the sum of the variances. */
  readonly sumVariance: Pick<GroupSums, 'mean' | 'error'> | null;
}

function sumOf(values: Float64Array, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += values[i];
  return sum;
}

function squaresOf(values: Float64Array, about: number, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += (values[i] - about) * (values[i] - about);
  return sum;
}

const totals = (values: Float64Array): GroupSums =>
  byGroup(values.length, (start, end) => sumOf(values, start, end));

const squares = (values: Float64Array, about = 0): GroupSums =>
  byGroup(values.length, (start, end) => squaresOf(values, about, start, end));

function sampleVariance(values: Float64Array): Pick<GroupSums, 'mean' | 'error'> {
  const { mean, error } = squares(values, totals(values).mean);
  return { mean: (mean * values.length) / (values.length - 1), error };
}

/** Takes each path's sum one row on. Its centre is the sum before, plus the row's mean. */
function extend(sums: Float64Array, centres: Float64Array, mean: Float64Array, value: Float64Array): void {
  for (let i = 0; i < sums.length; i++) {
    const before = sums[i];
    centres[i] = before + mean[i];
    sums[i] = before + value[i];
  }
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
  return {
    value,
    sum: value,
    sigma: known,
    mirrored() {
      const tail = scaledTail(mirroredLaw(law), -mean, sigma);
      return { value: tail, sum: tail };
    },
    mean,
    variance,
    errors: { mean: EXACT, variance: EXACT },
    sumVariance: null,
  };
}

/** The tails of one quantity, row after row. */
type Tails = (mixture: Mixture, drawn: Float64Array) => Quantiles;

function tailsOf(paths: number, table: LawTable | null, isLevels: boolean): Tails {
  if (table) return mixtureTails(table);
  const tail = new DrawnTail(paths);
  const quantiles: Quantiles = {
    quantile: (p) => tail.quantile(p),
    quantileError: (p) => tail.quantileError(p),
  };
  return (_, drawn) => {
    tail.of(drawn);
    return isLevels ? quantiles : tail;
  };
}

/** The tails of minus a quantity. */
function mirroredTails(paths: number, table: LawTable | null): Tails {
  const tails = tailsOf(paths, table, false);
  return ({ components, location, scale }, drawn) =>
    tails(
      { components: { ...components, centre: negated(components.centre) }, location: -location, scale },
      table ? drawn : negated(drawn),
    );
}

/** Follows the simulated rows of one quantity, from the first on. */
export class Spreads {
  private readonly sums: Float64Array;
  private readonly centres: Float64Array;
  private readonly sigmas: DrawnTail;
  private readonly condenser: Condenser | null;
  private readonly tails: Readonly<Record<'value' | 'sum', Tails>>;
  private mirrors: Spreads['tails'] | undefined;
  private readonly source: ShockSource | null;
  private readonly summed: Readonly<Record<'mean' | 'variance', GroupSums>>;
  private readonly isLevels: boolean;
  private meanVaries = false;
  /** The location and the squared scale of the sum. */
  private location = 0;
  private square = 0;

  /** `source` is the distribution of a return's last shock. Without one, the tails are those of the draws. */
  constructor(paths: number, source: ShockSource | null, isLevels: boolean) {
    [this.sums, this.centres] = [0, 1].map(() => new Float64Array(paths));
    this.isLevels = isLevels;
    this.source = source;
    const table = source && !isLevels ? lawTable(source, source.shocks) : null;
    this.tails = { value: tailsOf(paths, table, isLevels), sum: tailsOf(paths, table, isLevels) };
    this.condenser = table && new Condenser(paths);
    this.sigmas = new DrawnTail(paths);
    this.summed = { mean: new GroupSums(paths), variance: new GroupSums(paths) };
  }

  /** Takes in a row whose spread is known already. */
  pass({ mean, sigma, value }: Draws): void {
    this.advance(mean, value, mean[0], sigma[0]);
  }

  private advance(mean: Float64Array, value: Float64Array, location: number, scale: number): void {
    extend(this.sums, this.centres, mean, value);
    this.location += location;
    this.square += scale * scale;
  }

  private mirroredTails(): Spreads['tails'] {
    const { source, sums } = this;
    const table =
      source &&
      lawTable(
        { density: mirroredDensity(source.density), empiricalShocks: negated(source.empiricalShocks) },
        source.shocks,
      );
    return { value: mirroredTails(sums.length, table), sum: mirroredTails(sums.length, table) };
  }

  /** Takes in a row. Its spread holds only until the next. */
  read({ mean, sigma, value }: Draws): Spread {
    const { sums, centres, summed, tails } = this;
    const [means, variances, sigmas] = [totals(mean), squares(sigma), this.sigmas.of(sigma)];
    // A few wild paths can make the mean of σ² useless as a scale.
    const scale = Math.min(Math.sqrt(variances.mean), sigmas.quantile(0.95));
    this.advance(mean, value, means.mean, scale);
    summed.mean.add(means);
    summed.variance.add(variances);
    this.meanVaries ||= !this.isLevels && squaresOf(mean, mean[0], 0, mean.length) > 0;
    const condenser = this.meanVaries ? null : this.condenser;
    const components = condenser?.condense(mean[0], sigma, scale) ?? eachPath(mean, sigma);
    const both = (of: Spreads['tails']): Pick<Spread, 'value' | 'sum'> => ({
      value: of.value({ components, location: means.mean, scale }, value),
      sum: of.sum(
        { components: eachPath(centres, sigma), location: this.location, scale: Math.sqrt(this.square) },
        sums,
      ),
    });
    return {
      ...both(tails),
      mirrored: () => both((this.mirrors ??= this.mirroredTails())),
      sigma: sigmas,
      mean: means.mean,
      variance: variances.mean,
      errors: {
        mean: [means.error, summed.mean.error],
        variance: [variances.error, summed.variance.error],
      },
      sumVariance: this.meanVaries ? sampleVariance(sums) : null,
    };
  }
}
