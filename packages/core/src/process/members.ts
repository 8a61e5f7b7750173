import type { Params } from '../contracts';
import { constantsOn } from './filter';
import { rootMeanSquare } from './mean-pass';
import type { Specification, VarianceEquation } from './specification';
import {
  bindDynamics,
  dynamicsOf,
  typicalConstants,
  writePresample,
  type Bound,
  type Dynamics,
} from './dynamics';
import { TapeStepper } from './stepper';
import type { Tape } from './tape';

/** The models within a model, by name. */
export type Members = readonly (readonly [name: string, specification: Specification])[];

/** A member's parameters or constants as its owner names them. */
export function ofMember<Value>(
  name: string,
  values: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [`${name}.${key}`, value]));
}

/** Those of the owner's that belong to one member, as the member names them. */
export function forMember(name: string, values: Params): Params {
  const own = Object.entries(values).filter(([key]) => key.startsWith(`${name}.`));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(name.length + 1), value]));
}

export function memberDynamics(members: Members, params: Params): (readonly [string, Dynamics])[] {
  return members.map(([name, specification]) => [
    name,
    dynamicsOf(specification, forMember(name, params), {}),
  ]);
}

/** The constants of an equation that holds members: its root mean square, and theirs as it names them. */
export function constantsWith(
  members: readonly (readonly [string, Dynamics])[],
): Pick<VarianceEquation, 'sampleConstants' | 'typicalConstants'> {
  const all = (root: number, of: (member: Dynamics) => Params): Params =>
    Object.assign(
      { rootMeanSquare: root },
      ...members.map(([name, member]) => ofMember(name, of(member))),
    ) as Params;
  return {
    sampleConstants: (shocks, sample) => all(rootMeanSquare(shocks), (member) => constantsOn(member, sample)),
    typicalConstants: () => all(1, typicalConstants),
  };
}

/** A member at work on its owner's tape. It sees the owner's returns, be they observed or drawn. */
export class RunningMember {
  readonly stepper: TapeStepper;
  private readonly bound: Bound;
  private readonly start: number;
  private readonly returns: Float64Array;
  private isPredicted = false;

  constructor(name: string, dynamics: Dynamics, tape: Tape, constants: Params) {
    this.bound = bindDynamics(dynamics, tape.scope(name), forMember(name, constants));
    this.stepper = new TapeStepper(dynamics, this.bound);
    this.start = tape.isOpening ? dynamics.specification.start : 0;
    this.returns = tape.channel('return');
  }

  presample(): void {
    writePresample(this.bound, this.start);
  }

  predict(t: number): void {
    this.stepper.predict(t - this.bound.tape.lead);
    this.isPredicted = true;
  }

  /** The owner predicts nothing on its first rows, on which a member may have begun already. */
  record(t: number): void {
    if (!this.isPredicted) this.predict(t);
    this.stepper.follow(t - this.bound.tape.lead, this.returns[t]);
    this.isPredicted = false;
  }
}
