import type { Density } from '@logvol/distributions';
import type { ModelDescriptor } from './descriptor';
import type { Warning } from './errors';
import type { Properties, PropertyOptions } from './properties';

/** Parameter values by name, such as `{ omega: 0, alpha1: 0.1, beta1: 0.8 }`. */
export type Params<Name extends string = string> = Readonly<Record<Name, number>>;

/** A test statistic with the chance of a larger one under the null hypothesis. */
export interface TestResult {
  readonly statistic: number;
  readonly pValue: number;
}

/** Where a series is traded. A state keeps it for the observations to come. */
export interface Calendar {
  /** The time zone, such as `Europe/Copenhagen`. Times are put on its clocks, and those without an offset are read on them. */
  readonly zone?: string;
  /** ISO days. They give the dummy `holiday`, and a market that closes on them gets no forecast for them. */
  readonly holidays?: readonly string[];
}

/** What is known about each observation besides its return. */
export interface RowData {
  /** ISO dates or times, oldest first. Calendar terms use the day as it is written. */
  readonly dates?: readonly string[];
  /** Regressors by name, one value an observation. */
  readonly x?: Readonly<Record<string, ArrayLike<number>>>;
  readonly zone?: Calendar['zone'];
  readonly holidays?: Calendar['holidays'];
}

export interface FitOptions extends RowData {
  /** What messages call the series. */
  readonly name?: string;
  /** Search from these estimates alone, and from the usual starts only if that fails. For refits. */
  readonly warmStart?: Params;
  /** `false` saves the work of the covariance, and every standard error is then `null`. */
  readonly standardErrors?: boolean;
}

/** What a model's estimates optimise. */
export interface Criterion {
  /** Least squares is on ε², or on its logarithm. A model without parameters of its own has `none`. */
  readonly kind: 'likelihood' | 'least-squares' | 'log-least-squares' | 'moments' | 'none';
  /** Whether the estimates maximise the fit's `logLikelihood`, as likelihood-ratio tests, AIC and BIC assume. */
  readonly maximized: boolean;
  /** Whether the mean is estimated first, by least squares, and not together with the variance. */
  readonly meanFirst: boolean;
}

/** An immutable choice of options. */
export interface Model<Options extends object = object> {
  /** The name in the registry and in saved files, such as `log-garch`. */
  readonly id: string;
  /** Rises when the same options and parameters come to mean something else. */
  readonly version: number;
  /** For people, such as `log-GARCH(1,1)`. */
  readonly name: string;
  /** The options with their defaults. They make the same model again. */
  readonly options: Readonly<Options>;
  /** What it is fitted to: returns, or positive levels such as durations. */
  readonly series: 'returns' | 'levels';
  /** The columns of `x` that the model reads. */
  readonly columns: readonly string[];
  /** The one among them that is seen together with each return. It may have gaps, and needs no future values. */
  readonly observed?: string;
  readonly criterion?: Criterion;
  /** The models that `combine` made it of, in their order, by the names that start their parameters. */
  readonly members?: Readonly<Record<string, Model>>;
  /** The options that it takes. */
  readonly descriptor?: ModelDescriptor;
  /** The model of the same kind with these options in place of all its own. */
  withOptions?(options: object): Model;
  /**
   * For a model in which the unit of one parameter depends on another: the parameters after a small `change`, made in the
   * unit in which σ is about `scale`. To first order they are the sum of the two.
   */
  movedBy?(params: Params, change: Params, scale: number): Params;
  /** Estimates the parameters. NaN marks a missing return. */
  fit(returns: ArrayLike<number>, options?: FitOptions): Fit;
  /** The process with these parameters. With a fit's `constants` it is that fit's process exactly. */
  withParams(params: Params, constants?: Params): Process;
}

/** All that a process remembers after an observation. It is plain JSON, with `null` for a missing value. */
export interface State {
  /** The latest values of each quantity that the equations or the data checks look back on, oldest first. */
  readonly history: Readonly<Record<string, readonly (number | null)[]>>;
  /** Figures taken once from the first sample, such as its mean square. */
  readonly constants: Params;
  /** The date of the last observation, or `null` without dates. */
  readonly date: string | null;
  /** The latest dates, from which `nextDates` tells those to come. */
  readonly recentDates: readonly string[];
  readonly zone?: Calendar['zone'];
  readonly holidays?: Calendar['holidays'];
}

/** A process run over some observations. Each array has the length of the input, with NaN on dropped observations. */
export interface Path {
  readonly returns: Float64Array;
  readonly dates: readonly string[] | null;
  /** The conditional mean; `mean[t]` is known before observation t. */
  readonly mean: Float64Array;
  /** The conditional standard deviation; `sigma[t]` is known before observation t. */
  readonly sigma: Float64Array;
  /** Return less mean; NaN also where the model takes the observation as missing. */
  readonly residuals: Float64Array;
  /** The standardised residuals; NaN also where the model takes the observation as missing. */
  readonly z: Float64Array;
  /** For a model with an `observed` series: its values with the gaps filled, and its innovations u, with NaN on gaps. */
  readonly observed?: { readonly values: Float64Array; readonly innovations: Float64Array };
  /** The state after the last observation. */
  readonly state: State;
}

export interface FilterOptions extends RowData {
  /** Carry on from here. Without it the recursion starts from the model's presample. */
  readonly state?: State;
}

export interface SimulateOptions extends FilterOptions {
  readonly length: number;
  readonly seed: number;
  /** Observations drawn and thrown away first. By default enough to forget the start, and none after a `state`. */
  readonly burnIn?: number;
  /** The chance that a return is seen as 0. The volatility runs on from the unseen return. */
  readonly zeroShare?: number;
  /** In its place, a chance for each observation. A shorter list is repeated, as for a weekly pattern. */
  readonly zeroShares?: readonly number[];
}

export interface StepperOptions extends RowData {
  readonly state: State;
  /** The number of observations ahead, which `dates` and `x` describe. */
  readonly length: number;
}

/** Runs a process row by row on shocks of the caller's choosing. It allocates nothing while it runs. */
export interface Stepper {
  /** The mean and the standard deviation of the observation last predicted. */
  readonly mean: number;
  readonly sigma: number;
  /** Works out `mean` and `sigma` of an observation, counted from 0, from the observations before it. */
  predict(row: number): void;
  /** Gives the predicted observation the standardised shock z, and answers its return. */
  advance(row: number, z: number): number;
  /** The same, with the innovation u of an `observed` series. `advance`, or a u of NaN, gives that its expectation. */
  advanceBoth?(row: number, z: number, u: number): number;
  /** Gives the predicted observation a return that was seen, under the model's zero policy, and answers its shock or NaN. */
  observe(row: number, value: number): number;
  /** The values of a column of `x` on the observations ahead. An observation's value may be rewritten until that observation is predicted. */
  regressor(column: string): Float64Array;
  /** How many numbers `save` writes. */
  readonly size: number;
  /** Copies out, or back in, what the observations before `row` left behind, so that many paths share one stepper. */
  save(row: number, store: Float64Array, offset: number): void;
  load(row: number, store: Float64Array, offset: number): void;
  /** The state after the last observation, once every observation has been run. */
  state(): State;
}

/** What formulas need of a innovation distribution. A density is one, and so is the distribution of a fit's residuals, with the id `empirical`. */
export type ShockLaw = Pick<Density, 'id' | 'params' | 'absoluteMoment' | 'negativeShare' | 'expect'>;

export interface ExpectationOptions extends StepperOptions {
  /** The process's density by default. */
  readonly law?: ShockLaw;
}

/** For each observation ahead, E mean and E σ². Either is `null` if it has no formula; an E σ² that does not exist is Infinity. */
export interface Expectations {
  readonly mean: Float64Array | null;
  readonly variance: Float64Array | null;
}

/** One equation for display: `left = Σ params[parameter] · symbol`. */
export interface Equation {
  readonly left: string;
  /** The symbol of a constant is empty. A term without a parameter is shown as its symbol alone. */
  readonly terms: readonly { readonly parameter?: string; readonly symbol: string }[];
}

/** A model with parameters. */
export interface Process {
  readonly model: Model;
  readonly params: Params;
  /** What the recursion needs besides parameters, such as E ln z². Those left out come from the data. */
  readonly constants: Params;
  /** The innovation distribution that the model assumes. */
  readonly density: Density;
  /** The mean equation, unless the mean is zero, and then the variance equation. */
  readonly equations: readonly Equation[];
  /** The share of a shock to the variance that is left an observation later, in the long run; `null` if unknown. */
  readonly persistence: number | null;
  /** The observations until half of a shock is left; `null` if it never fades. */
  readonly halfLife: number | null;
  filter(returns: ArrayLike<number>, options?: FilterOptions): Path;
  simulate(options: SimulateOptions): Path;
  stepper(options: StepperOptions): Stepper;
  expectations(options: ExpectationOptions): Expectations;
  /** What theory says of the shocks ε: stationarity, moments and the autocorrelations of ε². */
  properties(options?: PropertyOptions): Properties;
  /** A state in which past shocks and σ have their usual size, and each column of `x` the given or its usual value. */
  typicalState(x?: Params): State;
}

export type CovarianceKind = 'sandwich' | 'hessian' | 'opg' | 'hac' | 'kurtosis';

/** The covariance of the estimates. A parameter without a standard error is not among `names`. */
export interface Covariance {
  readonly kind: CovarianceKind;
  readonly names: readonly string[];
  readonly matrix: readonly (readonly number[])[];
}

/** What the data said about a process. `update` leaves it as it is, but adds warnings about the new observations. */
export interface Findings {
  /** Counts of the returns: those present, the exact zeros among them, and those in the likelihood. */
  readonly data: { readonly observations: number; readonly zeros: number; readonly used: number };
  readonly standardErrors: Readonly<Record<string, number | null>>;
  readonly covariance: Covariance | null;
  readonly logLikelihood: number;
  /** The number of parameters that were estimated, as `aic` and `bic` count them. */
  readonly freeParameters: number;
  readonly aic: number;
  readonly bic: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  /** Figures of one model or method, such as `rss` and `elnz2`. */
  readonly details: Readonly<Record<string, number | boolean | null>>;
  /** The innovation distribution that forecasts draw on unless told otherwise. */
  readonly shocks: 'empirical' | 'density';
  /** The z of the observations in the likelihood, oldest first: the empirical distribution. */
  readonly empiricalShocks: Float64Array;
  /** The innovations u of an `observed` series on the same observations, with NaN on gaps. */
  readonly empiricalInnovations?: Float64Array;
}

/** A process with what the data said about it, its path over those data, and the state after them. */
export interface Fit extends Process, Path, Findings {
  /** That of its model. A fit without one is taken to maximise its likelihood. */
  readonly criterion?: Criterion;
  /** Runs the state on over new observations with the same parameters. The paths then cover the new observations only. */
  update(returns: ArrayLike<number>, data?: RowData): Fit;
  /** The mean and sigma of the observation after the last. Its date follows from the latest ones; unlagged regressors need values. */
  next(row?: { readonly date?: string; readonly x?: Params }): { mean: number; sigma: number };
}
