import type { Density } from '@logvol/distributions';
import type { Equation, Params } from '../contracts';
import type { ModelEquation, StateVariable, StepPast } from '../definition';
import { LogvolError } from '../errors';
import { constantsWith, memberDynamics, RunningMember, type Members } from './members';
import { bindObserved } from './observed';
import type { Tape } from './tape';
import type { Recursion, VarianceEquation } from './specification';

/** The equation of a definition, with how it is written for people. */
export interface ShownEquation extends ModelEquation {
  readonly shown?: Equation;
}

/** An equation that is given as one step of its recursion. */
export interface Step extends Omit<ShownEquation, 'parameters' | 'members'> {
  readonly id: string;
  readonly members: Members;
}

type StateChannel = readonly [variable: StateVariable, values: Float64Array];

/** The view of a tape from index `now`. A shock that is not known is `side` · σ, and reading one sets `guessed`. */
export class TapePast implements StepPast {
  now = 0;
  side = 1;
  guessed = false;
  readsDensity = false;
  /** The shocks, with NaN also before the sample. */
  readonly known: Float64Array;
  readonly sigma: Float64Array;
  readonly second: Float64Array | undefined;
  readonly states: readonly StateChannel[];
  readonly members = new Map<string, RunningMember>();
  private readonly stateValues = new Map<string, Float64Array>();
  private readonly definition: Step;
  private readonly lags: number;
  private distribution: Density;
  private readonly tape: Tape;

  constructor(definition: Step, density: Density, tape: Tape) {
    const { lags = 1, columns = [], states = {}, observed } = definition;
    this.definition = definition;
    this.lags = lags;
    this.distribution = density;
    this.tape = tape;
    this.known = tape.channel('known', lags);
    this.sigma = tape.channel('sigma', lags);
    this.second = observed && tape.channel('observed', lags);
    this.states = Object.entries(states).map(([name, variable]) => {
      const values = tape.channel(`state[${name}]`, lags);
      this.stateValues.set(name, values);
      return [variable, values];
    });
    for (const column of columns) tape.regressor(column, lags);
  }

  get density(): Density {
    this.readsDensity = true;
    return this.distribution;
  }

  set density(density: Density) {
    this.distribution = density;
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

  state(name: string, lag: number): number {
    return (this.stateValues.get(name) ?? this.lacks(`the state "${name}"`))[this.index(lag, 0)];
  }

  observed(lag: number): number {
    return (this.second ?? this.lacks('an observed series'))[this.index(lag, 1)];
  }

  member(name: string): { readonly mean: number; readonly sigma: number } {
    return (this.members.get(name) ?? this.lacks(`the member "${name}"`)).stepper;
  }

  /** σ² at index t. It writes the states of that row too. */
  step(params: Params, t: number): number {
    this.now = t;
    this.guessed = false;
    const variance = this.stepOn(1, params);
    if (!this.guessed) return variance;
    const upper = this.states.map(([, values]) => values[t]);
    const other = this.stepOn(-1, params);
    this.states.forEach(([, values], i) => (values[t] = (values[t] + upper[i]) / 2));
    return (variance + other) / 2;
  }

  private stepOn(side: number, params: Params): number {
    const { states, now } = this;
    this.side = side;
    for (let i = 0; i < states.length; i++) states[i][1][now] = states[i][0].next(params, this);
    return this.definition.step(params, this);
  }

  private index(lag: number, least: number): number {
    if (lag >= least && lag <= this.lags && Number.isInteger(lag)) return this.now - lag;
    throw new LogvolError(
      'invalid-option',
      `The step of "${this.definition.id}" reads lag ${lag}, outside ${least} to ${this.lags}. Set its lags to fit.`,
    );
  }

  private lacks(what: string): never {
    const message = `The step of "${this.definition.id}" reads ${what}, which its definition lacks. Add it there.`;
    throw new LogvolError('invalid-option', message);
  }
}

function stepRecursion(
  definition: Step,
  params: Params,
  past: TapePast,
  tape: Tape,
  constants: Params,
): Recursion {
  const { observed, inMean } = definition;
  const shock = tape.channel('shock');
  const second = observed && past.second && bindObserved(observed, params, tape, past.second);
  const members = [...past.members.values()];
  const sample = { variance: constants.rootMeanSquare ** 2 };
  let stepped = -1;
  return {
    presample(t) {
      past.known[t] = NaN;
      for (const [variable, values] of past.states) values[t] = variable.start(params, sample);
      second?.presample(t);
      if (t === 0) for (const member of members) member.presample();
    },
    sigma(t) {
      for (let i = 0; i < members.length; i++) members[i].predict(t);
      stepped = t;
      return Math.sqrt(past.step(params, t));
    },
    inMean: inMean && ((_, sigma) => inMean(params, sigma, past)),
    record(t) {
      past.known[t] = shock[t];
      // A row that only feeds lags has had no step.
      if (stepped !== t)
        for (const [variable, values] of past.states) values[t] = variable.start(params, sample);
      second?.record(t);
      for (let i = 0; i < members.length; i++) members[i].record(t);
    },
  };
}

export function stepEquation(definition: Step, params: Params, density: Density): VarianceEquation {
  const { id, lags = 1, expectedVariances, properties } = definition;
  const members = memberDynamics(definition.members, params);
  return {
    lags: Math.max(lags, ...members.map(([, { lead }]) => lead)),
    equation: definition.shown ?? { left: 'σ²(t)', terms: [{ symbol: `${id}(t)` }] },
    persistence: definition.persistence?.(params, density) ?? null,
    ...constantsWith(members),
    expectedVariances: expectedVariances && ((steadyPath, law) => expectedVariances(params, steadyPath, law)),
    properties: properties && ((options) => properties(params, density, options)),
    bind(tape, constants) {
      const past = new TapePast(definition, density, tape);
      for (const [name, member] of members)
        past.members.set(name, new RunningMember(name, member, tape, constants));
      return stepRecursion(definition, params, past, tape, constants);
    },
  };
}
