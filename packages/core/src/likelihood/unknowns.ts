import type { Params } from '../contracts';
import type { ModelDefinition } from '../definition';
import {
  rangeOf,
  requireKnown,
  tiesAmong,
  type Range,
  type RestrictionOptions,
} from '../options/restrictions';

/** A parameter as a model declares it for a search. `scale` is its usual size in the unit of the data. */
export interface Declared extends Partial<Range> {
  readonly name: string;
  readonly scale?: number;
}

/** A parameter with the user's restrictions. Its scale is a power of 2, so that dividing by it loses nothing. */
export interface Unknown extends Range {
  readonly name: string;
  readonly scale: number;
  /** The restriction that is solved for it: a weight for each unknown, and then the value of their sum. */
  readonly tie?: readonly number[];
}

export function unknownsOf(declared: readonly Declared[], options: RestrictionOptions): Unknown[] {
  const names = declared.map(({ name }) => name);
  requireKnown(options, names);
  const unknowns = declared.map(({ name, scale = 1, lower, upper }) => ({
    name,
    scale: 2 ** Math.round(Math.log2(scale || 1)),
    ...rangeOf(options, name, { lower, upper }),
  }));
  const ties = tiesAmong(options, names, unknowns);
  return unknowns.map((unknown) =>
    ties.has(unknown.name) ? { ...unknown, tie: ties.get(unknown.name) } : unknown,
  );
}

export function named(unknowns: readonly Unknown[], theta: Float64Array): Record<string, number> {
  return Object.fromEntries(unknowns.map(({ name }, a) => [name, theta[a]]));
}

/** θ from values by name, with 0 for those left out, moved into range. */
export function thetaOf(unknowns: readonly Unknown[], params: Params): Float64Array {
  const theta = new Float64Array(unknowns.length);
  unknowns.forEach(
    ({ name, lower, upper }, a) => (theta[a] = Math.min(Math.max(params[name] ?? 0, lower), upper)),
  );
  return theta;
}

/** The start of each parameter by name. One that depends on the unit of the data is given their variance. */
export function startValues(parameters: ModelDefinition['parameters'], variance = 1): Params {
  return Object.fromEntries(
    parameters.map(({ name, start }) => [name, typeof start === 'function' ? start({ variance }) : start]),
  );
}
