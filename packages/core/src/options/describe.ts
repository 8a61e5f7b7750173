import type { OptionDescriptor, OptionDescriptors, OptionType } from '../descriptor';
import { check, invalidOption, type Check, type Described } from './check';

function byName<Value>(
  wanted: string,
  holds: (entry: unknown) => boolean,
): Check<Readonly<Record<string, Value>>> {
  return (value, name) => {
    const entries = Object.entries(check.record(value, name) as Record<string, Value>);
    const bad = entries.find(([, entry]) => !holds(entry));
    if (bad) throw invalidOption(name, `needs ${wanted} for ${bad[0]}.`);
    return Object.freeze(structuredClone(Object.fromEntries(entries)));
  };
}

const isEnd = (end: unknown): boolean => end === null || (typeof end === 'number' && !Number.isNaN(end));

const isRange = (ends: unknown): boolean =>
  Array.isArray(ends) &&
  ends.length === 2 &&
  ends.every(isEnd) &&
  (ends[0] ?? -Infinity) < (ends[1] ?? Infinity);

function numberIn({ min = -Infinity, max = Infinity }: OptionDescriptor): Check<number> {
  const range = `${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` up to ${max}` : ''}`;
  return check.rule(
    `a number${range}`,
    (value) => Number.isFinite(value) && Number(value) >= min && Number(value) <= max,
  );
}

const among = ({ choices = {} }: OptionDescriptor): Check<string> => check.oneOf(...Object.keys(choices));

/** The check that each type has unless its descriptor brings one. */
const CHECKS: Readonly<Record<OptionType, (descriptor: OptionDescriptor) => Check<unknown>>> = {
  flag: () => check.flag,
  integer: ({ min = -Infinity, max = Infinity }) => check.wholeNumber(min, max),
  number: numberIn,
  text: () => check.text,
  choice: among,
  lags: () => check.lags,
  numbers: (descriptor) => check.listOf(numberIn(descriptor)),
  names: () => check.listOf(check.text),
  choices: (descriptor) => check.listOf(among(descriptor)),
  values: () => byName('a finite number', Number.isFinite),
  ranges: () => byName('a lower and an upper end, in that order,', isRange),
  code: () => check.asGiven,
};

/** The descriptor with its own check, or that of its type. */
export function described<Value>(descriptor: OptionDescriptor<Value>): Described<Value> {
  const type = check.oneOf(...(Object.keys(CHECKS) as OptionType[]))(descriptor?.type, 'type');
  return { ...descriptor, check: descriptor.check ?? (CHECKS[type](descriptor) as Check<Value>) };
}

type Details<Value> = Omit<OptionDescriptor<Value>, 'type' | 'choices'>;
type Labels<Choice extends string> = Readonly<Record<Choice, string>>;

const ofType =
  <Value>(type: OptionType) =>
  (details: Details<Value>): Described<Value> =>
    described({ type, ...details });

/** Descriptors by their type, each of which knows the type of its value. */
export const option = {
  flag: ofType<boolean>('flag'),
  integer: ofType<number>('integer'),
  number: ofType<number>('number'),
  text: ofType<string>('text'),
  lags: ofType<readonly number[]>('lags'),
  numbers: ofType<readonly number[]>('numbers'),
  names: ofType<readonly string[]>('names'),
  values: ofType<Readonly<Record<string, number>>>('values'),
  ranges: ofType<Readonly<Record<string, readonly [number | null, number | null]>>>('ranges'),
  choice: <const Choice extends string>(
    choices: Labels<Choice>,
    details: Details<NoInfer<Choice>>,
  ): Described<Choice> => described({ ...details, type: 'choice', choices }),
  choices: <const Choice extends string>(
    choices: Labels<Choice>,
    details: Details<readonly NoInfer<Choice>[]>,
  ): Described<readonly Choice[]> => described({ type: 'choices', choices, ...details }),
  code: <Value>(label: string, own: Check<Value>): Described<Value> => ({
    type: 'code',
    label,
    help: label,
    check: own,
  }),
  /** An option that the library also takes as an object of the user's. */
  orCode: <Value, Code>(plain: Described<Value>, own: Check<Code>): Described<Value | Code> => ({
    ...plain,
    check: (value, name) => (typeof value === 'object' ? own : plain.check)(value, name),
  }),
};

/** The options that are given, over the `default` of each that has one. */
export function withDefaults<Settings>(descriptors: OptionDescriptors, given: Partial<Settings>): Settings {
  return { ...defaultsOf(descriptors), ...given } as Settings;
}

/** The `default` of each option that has one. */
export function defaultsOf(descriptors: OptionDescriptors): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(descriptors).flatMap(([name, { default: value }]) =>
      value === undefined ? [] : [[name, value]],
    ),
  );
}
