import type { Params } from '../contracts';
import { option } from './describe';
import { invalidOption } from './check';

/** What the user settles about parameters, by name and in the unit of the data. */
export interface RestrictionOptions {
  /** Parameters held at these values. They have no standard error, and `aic` and `bic` do not count them. */
  readonly fix?: Params;
  /** `[lower, upper]`, with `null` for an open end. They narrow the model's own bounds. */
  readonly bounds?: Readonly<Record<string, readonly [number | null, number | null]>>;
  /** Where the search starts, in place of the model's own starts. */
  readonly start?: Params;
}

const advanced = { group: 'Estimation', advanced: true };

export const restrictionOptions = {
  fix: option.values({
    ...advanced,
    label: 'Fixed parameters',
    help: 'hold parameters at these values',
    example: 'beta1=0.9',
  }),
  bounds: option.ranges({
    ...advanced,
    label: 'Bounds',
    help: 'ranges for parameters; an empty end is open',
    example: 'beta1=0:0.95,alpha1=0:',
  }),
  start: option.values({
    ...advanced,
    label: 'Start values',
    help: 'where the search starts',
    example: 'alpha1=0.05,beta1=0.9',
  }),
};

/** The range of one parameter. A fixed one has the same value at both ends. */
export interface Range {
  readonly lower: number;
  readonly upper: number;
}

/** Refuses a restriction on a parameter that the model lacks. */
export function requireKnown(options: RestrictionOptions, names: readonly string[]): void {
  for (const key of ['fix', 'bounds', 'start'] as const) {
    const unknown = Object.keys(options[key] ?? {}).find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw invalidOption(key, `names ${unknown}, which this fit lacks. It has ${names.join(', ')}.`);
  }
}

/** A parameter's own range, narrowed by the user's bounds or closed on the user's value. */
export function rangeOf(options: RestrictionOptions, name: string, own: Partial<Range> = {}): Range {
  const { lower: least = -Infinity, upper: most = Infinity } = own;
  const allowed = `the model allows ${name} from ${least} to ${most}`;
  const [from, to] = options.bounds?.[name] ?? [null, null];
  const range = { lower: Math.max(least, from ?? least), upper: Math.min(most, to ?? most) };
  if (range.lower > range.upper) throw invalidOption('bounds', `leaves no value: ${allowed}.`);
  for (const key of ['fix', 'start'] as const) {
    const value = options[key]?.[name];
    if (value === undefined || (value >= range.lower && value <= range.upper)) continue;
    throw invalidOption(
      key,
      `has ${name}=${value}, outside its range of ${range.lower} to ${range.upper}. Choose a value in it.`,
    );
  }
  const fixed = options.fix?.[name];
  return fixed === undefined ? range : { lower: fixed, upper: fixed };
}

/** The restrictions on the parameters that one step of an estimator has. */
export function restrictionsOn(
  settings: RestrictionOptions,
  keep: (name: string) => boolean,
): RestrictionOptions {
  const part = <Value>(given: Readonly<Record<string, Value>> = {}): Record<string, Value> =>
    Object.fromEntries(Object.entries(given).filter(([name]) => keep(name)));
  return { fix: part(settings.fix), bounds: part(settings.bounds), start: part(settings.start) };
}
