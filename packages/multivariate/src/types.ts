import type {
  Fit,
  Model,
  Params,
  Path,
  Process,
  Properties,
  PropertyOptions,
  RowData,
  Several,
  State,
  TestResult,
  UpdateData,
  Values,
  Warning,
  WithTimes,
} from '@logvol/core';
import type {
  CorrelationFindings,
  CorrelationKind,
  CorrelationPath,
  CorrelationProcess,
  CorrelationState,
  JointDistribution,
  Matrix,
  SeriesByName,
} from '@logvol/dcc';

export type ByName<Value> = Readonly<Record<string, Value>>;

export interface MultivariateOptions {
  /** The model of every series; log-GARCH(1,1) by default. */
  readonly margin?: Model;
  /** Other models for some series. */
  readonly margins?: ByName<Model>;
  /**
   * What each variance equation takes from the other series: nothing (the default); their ln ε² lags and `eqwma`
   * terms (`arch`); or their ln ε² and ln σ² lags (`full`). Feedback needs log-GARCH or log-ACD margins.
   */
  readonly feedback?: 'none' | 'arch' | 'full';
  /** `ccc` by default. */
  readonly correlation?: CorrelationKind;
  /** `normal` by default. Under `t` the innovations are multivariate Student t, with unit variances and one `nu`. */
  readonly joint?: JointDistribution;
  /** Estimate dynamic correlations from neighbouring pairs. By default, with more than 50 series. */
  readonly composite?: boolean;
  /** Lags of the other series' returns in each mean, named like `ar1[JPY]`. */
  readonly crossAr?: Several<number>;
  /** Two series. Each mean gets `errorCorrection`: the lagged gap between their transformed prices. */
  readonly errorCorrection?: readonly string[];
  /** For each series, terms to leave out, by the names of their parameters. For log-GARCH margins. */
  readonly drop?: ByName<readonly string[]>;
}

export interface MultivariateFitOptions extends RowData {
  /** `false` saves the work of all covariances. The Granger tests are then `null`. */
  readonly standardErrors?: boolean;
}

/** All that a system remembers after an observation, as plain JSON. */
export interface MultivariateState {
  readonly margins: ByName<State>;
  /** The latest values of what the equations take from each other, oldest first. */
  readonly history: State['history'];
  readonly correlation: CorrelationState;
}

export interface MultivariateParams {
  /** Each equation's parameters. Their keys name the series. */
  readonly equations: ByName<Params>;
  /** A fit's `constants` for each equation make the process that fit's exactly. */
  readonly constants?: ByName<Params>;
  /** `target` is S, in the order of `equations`: the identity by default. `negativeTarget` is the N of `adcc`. */
  readonly correlation?: {
    readonly a?: number;
    readonly b?: number;
    readonly g?: number;
    readonly nu?: number;
    readonly negativeTarget?: Matrix;
    readonly target?: Matrix;
  };
}

/** A system run over some observations. */
export interface MultivariatePath {
  readonly dates: readonly string[] | null;
  readonly equations: ByName<Path>;
  readonly correlation: CorrelationPath;
  readonly state: MultivariateState;
  /** The conditional covariance of two series on each observation. */
  covariancePath(first: string, second: string): Float64Array;
}

/** Runs the equations of a system row by row, on shocks of the caller's choosing. Arrays are in the order of `names`. */
export interface MultivariateStepper {
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  predict(row: number): void;
  /** Gives the predicted observation these standardised shocks, which the caller has correlated, and writes its returns. */
  advance(row: number, z: Float64Array, returns: Float64Array): void;
  /** The same, with the innovations u of the margins that have an `observed` series. */
  advanceBoth?(row: number, z: Float64Array, u: Float64Array, returns: Float64Array): void;
  readonly size: number;
  save(row: number, store: Float64Array, offset: number): void;
  load(row: number, store: Float64Array, offset: number): void;
}

export interface MultivariateFilterOptions extends RowData {
  readonly state?: MultivariateState;
}

export interface MultivariateSimulateOptions extends MultivariateFilterOptions {
  readonly length: number;
  readonly seed: number;
  /** Observations drawn and thrown away first. By default enough to forget the start, and none after a `state`. */
  readonly burnIn?: number;
  /** The chance that a return is seen as 0. The volatility runs on from the unseen return. */
  readonly zeroShare?: number;
  /** In its place, a chance for each observation. A shorter list is repeated, as for a weekly pattern. */
  readonly zeroShares?: readonly number[];
}

/** What theory says of a system as a whole, and of each series. The exponent is that of the variances alone. */
export interface MultivariateProperties extends Pick<
  Properties,
  'lyapunov' | 'strictlyStationary' | 'secondOrderStationary' | 'reasons'
> {
  readonly equations: ByName<Properties>;
}

/** A system with parameters. */
export interface MultivariateProcess {
  readonly model: MultivariateModel;
  readonly names: readonly string[];
  /** With terms from other series, an equation reads them as regressors, so run it through the system. */
  readonly equations: ByName<Process>;
  readonly correlation: CorrelationProcess;
  /** Whether any equation has a term from another series. */
  readonly coupled: boolean;
  /** The spectral radius of the log-variance system, stable below 1. Without feedback, the margins' largest. */
  readonly persistence: number | null;
  properties(options?: PropertyOptions): MultivariateProperties;
  filter(returns: SeriesByName, options?: MultivariateFilterOptions): MultivariatePath;
  simulate(options: MultivariateSimulateOptions): MultivariatePath;
  stepper(
    options: RowData & { readonly state: MultivariateState; readonly length: number },
  ): MultivariateStepper;
}

/** What the data said about a system as a whole, as plain JSON. */
export interface MultivariateFindings {
  /** `granger[A][B]` is the Wald test that B's terms in the variance of A are all 0. Empty without feedback. */
  readonly granger: ByName<ByName<TestResult | null>>;
  /** The joint one of the returns, over the complete observations. With the criteria, `null` after a composite fit. */
  readonly logLikelihood: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
  readonly freeParameters: number;
  readonly converged: boolean;
  /** Those of the equations, each with its series' name, and of the system. */
  readonly warnings: readonly Warning[];
  readonly details: { readonly varmaLogLikelihood: number | null };
}

export interface MultivariateFit extends MultivariateProcess, MultivariatePath, MultivariateFindings {
  readonly equations: ByName<Fit>;
  readonly correlation: CorrelationProcess & CorrelationPath & CorrelationFindings;
  /** The complete observations' z with their correlation taken out: the joint empirical distribution, for each series. */
  readonly empiricalShocks: ByName<Float64Array>;
  /** Runs the state on over new observations with the same parameters. The paths then cover the new observations only. */
  update(returns: SeriesByName, data?: RowData): MultivariateFit;
}

/** An immutable choice of options for several series. */
export interface MultivariateModel {
  readonly name: string;
  readonly options: MultivariateOptions &
    Required<Pick<MultivariateOptions, 'margin' | 'feedback' | 'correlation'>>;
  /** The columns of `x` that the margins read. */
  readonly columns: readonly string[];
  fit(returns: SeriesByName, options?: MultivariateFitOptions): MultivariateFit;
  withParams(params: MultivariateParams): MultivariateProcess;
}

/** Several series, oldest first: their values by name, or records such as `{ date, USD, JPY }`. */
export type SeriesData = ByName<Values> | readonly object[];

/** A system with parameters that takes data in every form. */
export interface TypedMultivariateProcess extends MultivariateProcess {
  filter(returns: SeriesData, options?: WithTimes<MultivariateFilterOptions>): MultivariatePath;
}

/** A fit to several series that takes data in every form. */
export interface TypedMultivariateFit extends MultivariateFit {
  filter(returns: SeriesData, options?: WithTimes<MultivariateFilterOptions>): MultivariatePath;
  /** Also takes one observation, as a record. */
  update(returns: SeriesData | object, data?: UpdateData): TypedMultivariateFit;
}

/** The model that `multivariate` makes, which takes data in every form. */
export interface TypedMultivariateModel extends MultivariateModel {
  fit(returns: SeriesData, options?: WithTimes<MultivariateFitOptions>): TypedMultivariateFit;
  withParams(params: MultivariateParams): TypedMultivariateProcess;
}
