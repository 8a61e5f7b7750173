import type { Density } from '@logvol/distributions';
import type { Model, Params, ShockLaw } from './contracts';
import type { OptionDescriptors } from './descriptor';
import type { Properties, PropertyOptions } from './properties';

/** What a step may read. Lags count from 1; a regressor's own observation is lag 0. */
export interface Past {
  /** A past shock ε. Before the sample and on a missing observation, the step is averaged over ε = σ and ε = −σ. */
  residual(lag: number): number;
  /** A past σ². Before the sample it is the mean of ε². */
  variance(lag: number): number;
  x(column: string, lag?: number): number;
  /** The distribution of z at the present parameters. */
  readonly density: Density;
}

/** All that a step is given: its `Past`, and what the model's optional members add to it. */
export interface StepPast extends Past {
  /** One of the `states`. Lag 0 is that of the step's own row, for a state listed earlier or for `step` itself. */
  state(name: string, lag: number): number;
  /** A past value of the `observed` series, or its expectation where it has a gap. */
  observed(lag: number): number;
  /** What one of the `members` forecasts for the step's own row. */
  member(name: string): { readonly mean: number; readonly sigma: number };
}

/** The derivatives of one step. Those left out are 0. */
export interface StepDerivatives {
  readonly params: Params;
  /** By past σ² and by past ε, with lag 1 first. */
  readonly variance?: readonly number[];
  readonly residual?: readonly number[];
}

/** A condition on several parameters. It holds where `value` is at least 0, and `value` is of order 1. */
export interface Condition {
  /** As a warning shows it, such as `alpha1 + gamma1 ≥ 0`. */
  readonly text: string;
  /** The parameter that has no standard error when the estimates lie on it. */
  readonly parameter?: string;
  readonly linear?: boolean;
  value(params: Params): number;
}

/** A quantity besides σ² that the recursion carries from row to row. */
export interface StateVariable {
  /** Its value before the sample, given the mean of ε². */
  start(params: Params, sample: { readonly variance: number }): number;
  next(params: Params, past: StepPast): number;
}

/**
 * A second series that is seen with each return, such as a realised measure. It may have gaps, and forecasts need no
 * future values of it. Each function is given the row's σ and z.
 */
export interface ObservedSeries {
  /** The column of `x` that holds it. */
  readonly column: string;
  /** Its value at the innovation u, which a simulation draws: standard normal, or together with z from the residuals. */
  value(params: Params, sigma: number, z: number, u: number): number;
  /** The u of a value that was seen. */
  innovation(params: Params, sigma: number, z: number, value: number): number;
  /** What stands in for a gap. */
  expected(params: Params, sigma: number, z: number): number;
}

export interface ModelDefinition {
  /** The name in the registry and in saved files. */
  readonly id: string;
  /** Raise it when the same parameters come to mean something else. */
  readonly version: number;
  readonly name?: string;
  /** A start that depends on the unit of the data is a function of their variance. The list may be empty. */
  readonly parameters: readonly {
    readonly name: string;
    readonly start: number | ((sample: { readonly variance: number }) => number);
    readonly lower?: number;
    readonly upper?: number;
  }[];
  /** Conditions on several parameters at once. */
  readonly conditions?: readonly Condition[];
  /** The longest lag that the step reads; 1 by default. */
  readonly lags?: number;
  /** The columns of `x` that the step reads. */
  readonly columns?: readonly string[];
  /** σ² of the next observation. */
  step(params: Params, past: Past): number;
  /** Optional, for speed. Without it the recursion is differenced. */
  derivatives?(params: Params, past: Past): StepDerivatives;
  /** Optional: the share of a shock to the variance that is left an observation later. */
  persistence?(params: Params, density: Density): number;
}

/** A definition with all its optional members. With `states`, `observed`, `inMean` or `members` the recursion is differenced. */
export interface ExtendedDefinition extends ModelDefinition {
  /** One line on what it is for, which help and pages show. */
  readonly description?: string;
  step(params: Params, past: StepPast): number;
  /** Further state variables, by name. Each row works them out in this order, before `step`. */
  readonly states?: Readonly<Record<string, StateVariable>>;
  readonly observed?: ObservedSeries;
  /** A term that is added to the conditional mean, once the row's σ is known. */
  inMean?(params: Params, sigma: number, past: StepPast): number;
  /** Models that are fitted first, each alone, and then run on the same returns. Their parameters are `NAME.omega` and so on. */
  readonly members?: Readonly<Record<string, Model>>;
  /** E σ² of the rows ahead, or `null` to have them simulated. `steadyPath` gives their σ if every z takes one value. */
  expectedVariances?(
    params: Params,
    steadyPath: (z: number) => Float64Array,
    shocks: ShockLaw,
  ): Float64Array | null;
  /** What theory says of the process. */
  properties?(params: Params, density: Density, options: Required<PropertyOptions>): Properties;
  /** Whether forecasts draw z from the `density` (the default) or from the fit's residuals. */
  readonly shocks?: 'empirical' | 'density';
}

/** The members of a definition that may depend on the model's options. */
export type ModelEquation = Omit<ExtendedDefinition, 'id' | 'version' | 'description'>;

/** The definition of a model that has options of its own. */
export interface ModelFamily<Options extends object = object, Equation = ModelEquation> extends Pick<
  ExtendedDefinition,
  'id' | 'version' | 'name' | 'description'
> {
  readonly options: OptionDescriptors;
  /** The rest of the definition, for checked options with their defaults. */
  equation(options: Options): Equation;
}
