import type { Covariance, Fit, RowData, TestResult, Warning } from '@logvol/core';

/** Constant correlations, Engle's dynamic ones, those with Aielli's correction, or asymmetric ones. */
export type CorrelationKind = 'ccc' | 'dcc' | 'cdcc' | 'adcc';

/** The distribution of the innovations together: normal, or Student t with unit variances and one `nu`. */
export type JointDistribution = 'normal' | 't';

/** Series of one length by name. NaN marks a missing value. */
export type SeriesByName = Readonly<Record<string, ArrayLike<number>>>;

/** A square matrix by rows, in the order of `names`. */
export type Matrix = readonly (readonly number[])[];

export interface CorrelationOptions {
  /** `dcc` by default. */
  readonly kind?: CorrelationKind;
  /** `normal` by default. */
  readonly joint?: JointDistribution;
  /** Estimate from the pairs that are neighbours when sorted by name. By default, with more than 50 series. */
  readonly composite?: boolean;
}

/** The fit that gave one series of residuals, with the dates and regressors that it saw. */
export interface FirstStep {
  readonly fit: Fit;
  readonly data: RowData;
}

export interface CorrelationFitOptions {
  /** `false` saves the work of the covariance. */
  readonly standardErrors?: boolean;
  /** The margins by name. With them, the standard errors allow for their estimation. */
  readonly margins?: Readonly<Record<string, FirstStep>>;
}

/** What the recursion remembers, as plain JSON: Q of the next observation. Constant correlations need none. */
export interface CorrelationState {
  readonly q: Matrix | null;
}

/** Runs the recursion row by row, in the order of `names`. It allocates nothing while it runs. */
export interface CorrelationStepper {
  /** Writes R of the coming row, row by row. */
  correlation(out: Float64Array): void;
  /** Turns uncorrelated values into ones with the correlation R, in place. The order of the series does not matter. */
  correlate(values: Float64Array): void;
  /** The inverse of `correlate`. */
  decorrelate(values: Float64Array): void;
  /** Takes in an observation's standardised residuals. An observation with a NaN takes its expectation. */
  advance(z: Float64Array): void;
  /** How many numbers `save` writes. */
  readonly size: number;
  save(store: Float64Array, offset: number): void;
  load(store: Float64Array, offset: number): void;
  state(): CorrelationState;
}

/** A process run over some rows. It keeps no matrix for each row, and works out what is asked for. */
export interface CorrelationPath {
  readonly state: CorrelationState;
  /** The correlation of two series on each observation, as known before that observation. */
  pair(first: string, second: string): Float64Array;
  /** R of each observation in turn. */
  matrices(): Iterable<Matrix>;
}

/** A correlation model with parameters. */
export interface CorrelationProcess {
  readonly kind: CorrelationKind;
  readonly names: readonly string[];
  /** `a` and `b` are 0 for `ccc`. Only `adcc` has `g`, and only t innovations have `nu`. */
  readonly params: { readonly a: number; readonly b: number; readonly g?: number; readonly nu?: number };
  /** S, to which the correlations revert. */
  readonly target: Matrix;
  /** For `adcc`, N: the mean of n nᵀ, with n = min(z, 0). */
  readonly negativeTarget?: Matrix;
  /** Without a state, both start from Q = S. */
  filter(z: SeriesByName, options?: { readonly state?: CorrelationState }): CorrelationPath;
  stepper(state?: CorrelationState): CorrelationStepper;
}

/** What the data said about a correlation process, as plain JSON. */
export interface CorrelationFindings {
  readonly standardErrors: {
    readonly a: number | null;
    readonly b: number | null;
    readonly g?: number | null;
    readonly nu?: number | null;
  };
  readonly covariance: Covariance | null;
  /** The joint log-likelihood of z over the complete observations; `null` after a composite fit. */
  readonly logLikelihood: number | null;
  readonly composite: boolean;
  /** The number of complete observations. */
  readonly used: number;
  /** Engle and Sheppard's test that the correlations are constant. */
  readonly constancy: TestResult | null;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

export interface CorrelationFit extends CorrelationProcess, CorrelationPath, CorrelationFindings {}

/** An immutable choice of options. */
export interface CorrelationModel {
  readonly options: CorrelationOptions;
  fit(z: SeriesByName, options?: CorrelationFitOptions): CorrelationFit;
  withParams(
    params: {
      readonly a?: number;
      readonly b?: number;
      readonly g?: number;
      readonly nu?: number;
      /** By default that of normal or t innovations with the correlations `target`. */
      readonly negativeTarget?: Matrix;
    },
    target: Matrix,
    names: readonly string[],
  ): CorrelationProcess;
}
