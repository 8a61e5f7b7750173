import type { Density, DensityFamily } from '@logvol/distributions';
import type {
  Covariance,
  Criterion,
  Equation,
  Findings,
  FitOptions,
  Model,
  Params,
  Path,
  ShockLaw,
  State,
} from '../contracts';
import type { Warning } from '../errors';
import type { MeanEquation } from './mean';
import type { Properties, PropertyOptions } from '../properties';
import type { Sample } from '../data/sample';
import type { Tape } from './tape';
import { columnsOf, type Term } from './terms/term';
import type { Refitter } from './refitter';
import type { ZeroPolicy } from './zeros';

/** A variance equation at work on a tape. The tape's `shock` and `sigma` are written for it. */
export interface Recursion {
  /** Writes what its own channels hold at an index before the sample. */
  presample(t: number): void;
  /** σ at index t, from the rows before it. On a tape of one row, `redate` may change that row's date between calls. */
  sigma(t: number): number;
  /** What it adds to the mean at index t, once `sigma` has answered for it. */
  inMean?(t: number, sigma: number): number;
  /** Writes its own channels at index t, from that row's `shock` and `sigma`. */
  record(t: number): void;
  /** The same from index t on for many paths at once, where it has such a form. The tape is left as it is. */
  lanes?(t: number, paths: number): RecursionLanes | null;
}

/** A recursion with one element a path, whose two steps are taken in turn for each row. */
export interface RecursionLanes {
  sigmas(into: Float64Array): void;
  record(shocks: Float64Array, sigmas: Float64Array): void;
}

/** A variance equation with parameters. Filtering, simulation and forecasting all run its one recursion. */
export interface VarianceEquation {
  /** The furthest that it looks back. */
  readonly lags: number;
  readonly equation: Equation;
  /** Equations that are shown before it, such as those of its members. */
  readonly inner?: readonly Equation[];
  readonly persistence: number | null;
  /** The half-life, where shocks do not fade geometrically and so no persistence gives it. */
  halfLife?(): number | undefined;
  /** Its constants, from the shocks of a sample. Before the sample a shock is `rootMeanSquare`. With `firstSigma`, that is σ of the first row. */
  sampleConstants(shocks: Float64Array, sample: Sample): Params;
  /** The same constants without data: typical values, from which a simulation starts. */
  typicalConstants(): Params;
  bind(tape: Tape, constants: Params): Recursion;
  /**
   * E σ² of the rows ahead, or `null` without a formula. `steadyPath` gives their σ if every z takes one value.
   * It is asked only if every regressor is known ahead.
   */
  expectedVariances?(
    steadyPath: (z: number) => Float64Array,
    law: ShockLaw,
    state: State,
  ): Float64Array | null;
  /** What theory says of it. Left out, nothing is known. */
  properties?(options: Required<PropertyOptions>): Properties;
}

/** What an estimator found. `createModel` makes the fit of it. */
export interface Estimate extends Pick<Findings, 'freeParameters' | 'converged' | 'details' | 'shocks'> {
  /** Left out, it is that of the path under the density. */
  readonly logLikelihood?: number;
  readonly params: Params;
  readonly constants: Params;
  readonly covariance: Covariance | null;
  readonly warnings: readonly Warning[];
  /** Whether σ has a term in its own past, which data without clustering cannot pin down. */
  readonly hasBeta: boolean;
  /** Whether σ is scaled to give z a mean square of 1, so that one large z moves every σ. */
  readonly rescaled?: boolean;
  /** Whether the persistence is a choice of the user's, and so says nothing of the data. */
  readonly isPersistenceGiven?: boolean;
  /** How many of the latest z make the empirical distribution; all by default. */
  readonly latestShocks?: number;
  /** The paths, if the estimator has them already. They must equal what the recursion gives. */
  readonly path?: {
    readonly mean: Float64Array;
    readonly shocks: Float64Array;
    readonly sigma: Float64Array;
    /** What the last row leaves behind. Left out, the last rows are replayed to find it. */
    readonly history?: State['history'];
    readonly observed?: Path['observed'];
  };
  /** Or σ alone, from the observation `start` on, where the mean does not depend on it. */
  readonly sigma?: Float64Array;
}

/** A model with its options resolved: all that `createModel` needs to know. */
export interface Specification<Options extends object = object> {
  readonly id: string;
  readonly version: number;
  readonly name: string;
  readonly options: Options;
  readonly mean: MeanEquation;
  readonly zeros: ZeroPolicy;
  /** The constants that its options set. */
  readonly constants?: Params;
  readonly density: DensityFamily;
  /** The regressors of the variance equation, and any other columns of `x` that it reads. */
  readonly regressors: readonly Term[];
  readonly columns: readonly string[];
  /** The one among them that may have gaps, and that simulations draw. */
  readonly observed?: string;
  /** Whether its recursion adds a term to the mean, so that the shocks depend on σ. */
  readonly hasInMean?: boolean;
  /** The models that run within its recursion. */
  readonly members?: readonly Specification[];
  readonly criterion: Criterion;
  /** The first row that the variance equation sees, and the first for which it gives σ. */
  readonly start: number;
  readonly first: number;
  /** The first row in the likelihood, if that is later still. */
  readonly counted?: number;
  /** The longest lag of the variance equation, if an estimator spends so many rows after `start` on it. */
  readonly reach?: number;
  /** κ, where the equations see shocks σ (z + κ). The conditional mean then gains κ σ. */
  readonly shift?: number;
  /** Refuses parameters that a user gave and that the model does not allow. */
  checkParams?(params: Params): void;
  /** The names of the variance equation's parameters, given which dummies have one. */
  parameterNames(params: Params): string[];
  variance(params: Params, density: Density): VarianceEquation;
  estimate(sample: Sample, options: FitOptions): Estimate;
  readonly refitter?: (sample: Sample) => Refitter;
  readonly fallback?: () => { readonly model: Model; readonly name: string };
}

/** Where a model keeps its specification. The key holds across the ESM and CommonJS builds. */
export const SPECIFICATION = Symbol.for('logvol.specification');

/** The specification behind a model that `defineModel` made. */
export function specificationOf(model: Model): Specification | undefined {
  return (model as { [SPECIFICATION]?: Specification } | undefined)?.[SPECIFICATION];
}

/** The columns of `x` that either equation reads. */
export function columnsRead({ mean, regressors, columns, observed, members = [] }: Specification): string[] {
  const own = [
    ...mean.columns,
    ...columnsOf(regressors),
    ...columns,
    ...(observed === undefined ? [] : [observed]),
  ];
  return [...new Set([...own, ...members.flatMap(columnsRead)])];
}
