import type { Params } from '../contracts';
import { check, invalidOption } from '../options';

/** What the user settles about parameters, by name and in the unit of the data. */
export interface RestrictionOptions {
  /** Parameters held at these values. They have no standard error, and `aic` and `bic` do not count them. */
  readonly fix?: Params;
  /** `[lower, upper]`, with `null` for an open end. They narrow the model's own bounds. */
  readonly bounds?: Readonly<Record<string, readonly [number | null, number | null]>>;
  /** Where the search starts, in place of the model's own starts. */
  readonly start?: Params;
}

function byName<Value>(
  wanted: string,
  holds: (entry: unknown) => boolean,
): (value: unknown, option: string) => Readonly<Record<string, Value>> {
  return (value, option) => {
    const entries = Object.entries(check.record(value, option) as Record<string, Value>);
    const bad = entries.find(([, entry]) => !holds(entry));
    if (bad) throw invalidOption(option, `needs ${wanted} for ${bad[0]}.`);
    return Object.freeze(structuredClone(Object.fromEntries(entries)));
  };
}

const isEnd = (end: unknown): boolean => end === null || (typeof end === 'number' && !Number.isNaN(end));

export const restrictionChecks = {
  fix: byName<number>('a finite number', Number.isFinite),
  bounds: byName<readonly [number | null, number | null]>(
    'a lower and an upper end, in that order,',
    (ends) =>
      Array.isArray(ends) &&
      ends.length === 2 &&
      ends.every(isEnd) &&
      (ends[0] ?? -Infinity) < (ends[1] ?? Infinity),
  ),
  start: byName<number>('a finite number', Number.isFinite),
};

/** The range of one parameter. A fixed one has the same value at both ends. */
export interface Range {
  readonly lower: number;
  readonly upper: number;
}

/** Refuses a restriction on a parameter that the model lacks. */
export function requireKnown(options: RestrictionOptions, names: readonly string[]): void {
  for (const option of ['fix', 'bounds', 'start'] as const) {
    const unknown = Object.keys(options[option] ?? {}).find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw invalidOption(option, `names ${unknown}, which this fit lacks. It has ${names.join(', ')}.`);
  }
}

/** A parameter's own range, narrowed by the user's bounds or closed on the user's value. */
export function rangeOf(options: RestrictionOptions, name: string, own: Partial<Range> = {}): Range {
  const { lower: least = -Infinity, upper: most = Infinity } = own;
  const allowed = `the model allows ${name} from ${least} to ${most}`;
  const [from, to] = options.bounds?.[name] ?? [null, null];
  const range = { lower: Math.max(least, from ?? least), upper: Math.min(most, to ?? most) };
  if (range.lower > range.upper) throw invalidOption('bounds', `leaves no value: ${allowed}.`);
  for (const option of ['fix', 'start'] as const) {
    const value = options[option]?.[name];
    if (value === undefined || (value >= range.lower && value <= range.upper)) continue;
    throw invalidOption(
      option,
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
