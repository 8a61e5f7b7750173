import { eliminate } from '@logvol/linalg/internal';
import type { Params } from '../contracts';
import { option } from './describe';
import { invalidOption, type Described } from './check';
import { checkEquations, readEquations, type LinearEquation } from './equations';

/** What the user settles about parameters, by name and in the unit of the data. */
export interface RestrictionOptions {
  /** Parameters held at these values. They have no standard error, and `aic` and `bic` do not count them. */
  readonly fix?: Params;
  /** Linear equations that the estimates obey, such as `alpha1+beta1=1` or `day[Sat]=day[Sun]`. Each saves a parameter. */
  readonly restrict?: string | readonly string[];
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
  restrict: option.names({
    ...advanced,
    label: 'Restrictions',
    help: 'linear equations that the estimates obey',
    placeholder: 'EQUATIONS',
    example: 'alpha1+beta1=1',
    holdsEquations: true,
    check: checkEquations,
  }) as Described<string | readonly string[]>,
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

const namesIn = (equations: readonly LinearEquation[]): string[] => [
  ...new Set(equations.flatMap(({ weights }) => Object.keys(weights))),
];

/** The parameters that one of the options names. */
export const namedBy = (options: RestrictionOptions, key: keyof RestrictionOptions): string[] =>
  key === 'restrict' ? namesIn(readEquations(options[key])) : Object.keys(options[key] ?? {});

/** The equations less the fixed values and their own repeats, each solved for the name that it stands under. */
function solved({ restrict, fix = {} }: RestrictionOptions): [string, LinearEquation][] {
  const equations = readEquations(restrict);
  const names = namesIn(equations);
  const fixed = names.filter((name) => Object.hasOwn(fix, name));
  const { rows, pivots, isConsistent } = eliminate(
    [...fixed.map((name) => ({ weights: { [name]: 1 }, value: fix[name] })), ...equations].map((one) =>
      rowOf(one, names),
    ),
    names.length,
  );
  if (!isConsistent)
    throw invalidOption(
      'restrict',
      'has equations that contradict each other or a fixed value. Leave one out.',
    );
  return rows.map((row, i) => [
    names[pivots[i]],
    {
      weights: Object.fromEntries(names.flatMap((name, a) => (row[a] === 0 ? [] : [[name, row[a]]]))),
      value: row[names.length] + 0,
    },
  ]);
}

const isTie = ([, { weights }]: [string, LinearEquation]): boolean => Object.keys(weights).length > 1;

const rowOf = ({ weights, value }: LinearEquation, names: readonly string[]): number[] => [
  ...names.map((name) => (Object.hasOwn(weights, name) ? weights[name] : 0)),
  value,
];

/** The options as estimators take them: a parameter to which `restrict` leaves one value is in `fix`. */
export function settled<Options extends RestrictionOptions>(options: Options): Options {
  if (options.restrict === undefined) return options;
  const values = solved(options).flatMap((one) => (isTie(one) ? [] : [[one[0], one[1].value] as const]));
  return { ...options, fix: { ...Object.fromEntries(values), ...options.fix } };
}

/** The independent equations that tie several parameters together, by the one that each is solved for. */
export const tiesOf = (options: RestrictionOptions): Map<string, LinearEquation> =>
  new Map(options.restrict === undefined ? [] : solved(options).filter(isTie));

/** The ties among parameters that are estimated together, as a weight for each name and then the value. */
export function tiesAmong(
  options: RestrictionOptions,
  names: readonly string[],
  ranges: readonly Range[],
): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  for (const [pivot, tie] of tiesOf(options)) {
    const tied = namesIn([tie]);
    const others = tied.filter((name) => !names.includes(name));
    if (others.length === tied.length) continue;
    if (others.length > 0) {
      const fault = `ties ${tied.join(' to ')}, but this method estimates ${names.join(', ')} in a step without ${others[0]}.`;
      throw invalidOption('restrict', `${fault} Tie parameters of one equation.`);
    }
    const row = rowOf(tie, names);
    const reach = (sign: number): number =>
      ranges.reduce(
        (sum, { lower, upper }, a) => sum + (row[a] && row[a] * (sign * row[a] > 0 ? upper : lower)),
        0,
      );
    if (tie.value < reach(-1) || tie.value > reach(1))
      throw invalidOption(
        'restrict',
        `cannot hold within the bounds of ${tied.join(' and ')}. Change it, or them.`,
      );
    rows.set(pivot, row);
  }
  return rows;
}

/** Refuses a restriction on a parameter that the model lacks. */
export function requireKnown(options: RestrictionOptions, names: readonly string[]): void {
  for (const key of ['restrict', 'fix', 'bounds', 'start'] as const) {
    const unknown = namedBy(options, key).find((name) => !names.includes(name));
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
      key === 'fix' && namedBy(options, 'restrict').includes(name) ? 'restrict' : key,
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
  const restrict = [settings.restrict ?? []].flat().filter((text) => namesIn(readEquations(text)).some(keep));
  return { fix: part(settings.fix), restrict, bounds: part(settings.bounds), start: part(settings.start) };
}
