import type { Params } from '../contracts';
import { rangeOf, requireKnown, type Range, type RestrictionOptions } from '../options/restrictions';

/** A parameter as a model declares it for a search. `scale` is its usual size in the unit of the data. */
export interface Declared extends Partial<Range> {
  readonly name: string;
  readonly scale?: number;
}

/** A parameter with the user's restrictions. Its scale is a power of 2, so that dividing by it loses nothing. */
export interface Unknown extends Range {
  readonly name: string;
  readonly scale: number;
}

export function unknownsOf(declared: readonly Declared[], options: RestrictionOptions): Unknown[] {
  requireKnown(
    options,
    declared.map(({ name }) => name),
  );
  return declared.map(({ name, scale = 1, lower, upper }) => ({
    name,
    scale: 2 ** Math.round(Math.log2(scale || 1)),
    ...rangeOf(options, name, { lower, upper }),
  }));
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
