import type { Density } from '@logvol/distributions';
import type { Params } from '../contracts';
import { LogvolError } from '../errors';
import type { Condition } from '../likelihood/search';
import { check } from '../options';
import { rootMeanSquare } from '../process/mean-pass';
import type { VarianceEquation } from './specification';
import type { Tape } from '../process/tape';

/** What a step may read. Lags count from 1; a regressor's own row is lag 0. */
export interface Past {
  /** A past shock ε. Before the sample and on a missing row, the step is averaged over ε = σ and ε = −σ. */
  residual(lag: number): number;
  /** A past σ². Before the sample it is the mean of ε². */
  variance(lag: number): number;
  x(column: string, lag?: number): number;
  /** The law of z at the present parameters. */
  readonly density: Density;
}

/** The derivatives of one step. Those left out are 0. */
export interface StepDerivatives {
  readonly params: Params;
  /** By past σ² and by past ε, with lag 1 first. */
  readonly variance?: readonly number[];
  readonly residual?: readonly number[];
}

export interface ModelDefinition {
  /** The name in the registry and in saved files. */
  readonly id: string;
  /** Raise it when the same parameters come to mean something else. */
  readonly version: number;
  readonly name?: string;
  /** A start that depends on the unit of the data is a function of their variance. */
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
  /** σ² of the next row. */
  step(params: Params, past: Past): number;
  /** Optional, for speed. Without it the recursion is differenced. */
  derivatives?(params: Params, past: Past): StepDerivatives;
  /** Optional: the share of a shock to the variance that is left a row later. */
  persistence?(params: Params, density: Density): number;
}

export function checkDefinition(definition: ModelDefinition): void {
  const { id, version, lags = 1, parameters, step } = definition;
  check.text(id, 'id');
  check.wholeNumber(1, Infinity)(version, 'version');
  check.lag(lags, 'lags');
  const names = Array.isArray(parameters) ? parameters.map(({ name }) => name) : [];
  const starts = names.length > 0 ? startsOf(definition, 1) : {};
  const sound = ({
    name,
    lower = -Infinity,
    upper = Infinity,
  }: ModelDefinition['parameters'][number]): boolean =>
    typeof name === 'string' && Number.isFinite(starts[name]) && lower <= upper;
  if (
    typeof step === 'function' &&
    names.length > 0 &&
    new Set(names).size === names.length &&
    parameters.every(sound)
  )
    return;
  const message = `The model "${id}" needs a step(), and parameters with distinct names, finite starts and bounds in order.`;
  throw new LogvolError('invalid-option', message);
}

export function startsOf({ parameters }: ModelDefinition, variance: number): Params {
  return Object.fromEntries(
    parameters.map(({ name, start }) => [name, typeof start === 'function' ? start({ variance }) : start]),
  );
}

/** The view of a tape from index `now`. A shock that is not known is `side` · σ, and reading one sets `guessed`. */
export class TapePast implements Past {
  now = 0;
  side = 1;
  guessed = false;
  readonly density: Density;
  /** The shocks, with NaN also before the sample. */
  readonly known: Float64Array;
  readonly sigma: Float64Array;
  private readonly definition: ModelDefinition;
  private readonly tape: Tape;

  constructor(definition: ModelDefinition, density: Density, tape: Tape) {
    const { lags = 1, columns = [] } = definition;
    this.definition = definition;
    this.density = density;
    this.tape = tape;
    this.known = tape.channel('known', lags);
    this.sigma = tape.channel('sigma', lags);
    for (const column of columns) tape.regressor(column, lags);
  }

  residual(lag: number): number {
    const t = this.index(lag, 1);
    if (!Number.isNaN(this.known[t])) return this.known[t];
    this.guessed = true;
    return this.side * this.sigma[t];
  }

  variance(lag: number): number {
    return this.sigma[this.index(lag, 1)] ** 2;
  }

  x(column: string, lag = 0): number {
    return this.tape.regressor(column)[this.index(lag, 0)];
  }

  /** σ² at index t. */
  step(params: Params, t: number): number {
    this.now = t;
    this.side = 1;
    this.guessed = false;
    const variance = this.definition.step(params, this);
    if (!this.guessed) return variance;
    this.side = -1;
    return (variance + this.definition.step(params, this)) / 2;
  }

  private index(lag: number, least: number): number {
    const { id, lags = 1 } = this.definition;
    if (lag >= least && lag <= lags && Number.isInteger(lag)) return this.now - lag;
    throw new LogvolError(
      'invalid-option',
      `The step of "${id}" reads lag ${lag}, outside ${least} to ${lags}. Set its lags to fit.`,
    );
  }
}

export function stepEquation(
  definition: ModelDefinition,
  params: Params,
  density: Density,
): VarianceEquation {
  return {
    lags: definition.lags ?? 1,
    equation: { left: 'σ²(t)', terms: [{ symbol: `${definition.id}(t)` }] },
    persistence: definition.persistence?.(params, density) ?? null,
    sampleConstants: (shocks) => ({ rootMeanSquare: rootMeanSquare(shocks) }),
    typicalConstants: () => ({ rootMeanSquare: 1 }),
    bind(tape) {
      const past = new TapePast(definition, density, tape);
      const shock = tape.channel('shock');
      return {
        presample: (t) => void (past.known[t] = NaN),
        sigma: (t) => Math.sqrt(past.step(params, t)),
        record: (t) => void (past.known[t] = shock[t]),
      };
    },
  };
}
