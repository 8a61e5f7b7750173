import type { RowData } from '../contracts';
import type { OptionDescriptor } from '../descriptor';
import { LogvolError } from '../errors';
import { bySurface, named, say, type Words } from './say';

/** The longest lag or window of any term. */
const MAX_LAG = 10_000;

/** The error for an option; `fault` goes on from the option's name, as in "must be positive." */
export function invalidOption(option: string, fault: Words): LogvolError {
  return new LogvolError('invalid-option', say`${named(option)} ${fault}`, { option });
}

/** Checks the value of one option, and answers it in its normal form. */
export type Check<Value> = (value: unknown, option: string) => Value;

function show(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise (await it first)';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'a list';
  return isRecord(value) ? 'an object' : `an object of the class ${tagOf(value)}`;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Whether the content of a value is its properties, as that of a list, a Map or a promise is not. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  const tag = tagOf(value);
  return tag === 'Object' || tag === 'Module';
}

function rule<Value>(wanted: string, holds: (value: unknown) => boolean): Check<Value> {
  return (value, option) => {
    if (!holds(value)) throw invalidOption(option, `must be ${wanted}, not ${show(value)}.`);
    return value as Value;
  };
}

function wholeNumber(least: number, most: number): Check<number> {
  const whole = rule<number>(
    least === -Infinity ? 'a whole number' : `a whole number from ${least} up`,
    (value) => Number.isSafeInteger(value) && (value as number) >= least,
  );
  return (value, option) => {
    if (whole(value, option) <= most) return value as number;
    const message = say`${named(option)} is ${show(value)}, and the limit is ${most}. Choose less.`;
    throw new LogvolError('too-large', message, { option });
  };
}

/** A list without repeats. One value stands for a list of one, and numbers come back sorted. */
function listOf<Value>(item: Check<Value>): Check<readonly Value[]> {
  return (value, option) => {
    const given: unknown[] = Array.isArray(value) ? value : [value];
    const items = [...new Set(given.map((entry) => item(entry, option)))];
    return Object.freeze(items.sort((a, b) => (typeof a === 'number' ? a - Number(b) : 0)));
  };
}

function oneOf<const Value extends string>(...choices: Value[]): Check<Value> {
  return rule(`one of ${choices.join(', ')}`, (value) => choices.includes(value as Value));
}

/** An object of the user's, told by the functions that it must have. */
function objectWith<Value>(what: string, ...methods: string[]): Check<Value> {
  return rule(
    `${what}, with ${methods.map((name) => `${name}()`).join(' and ')}`,
    (value) =>
      !Array.isArray(value) &&
      methods.every((name) => typeof (value as Record<string, unknown> | null)?.[name] === 'function'),
  );
}

/** For an option whose `null` is the same as leaving it out. */
function orNull<Value>(inner: Check<Value>): Check<Value | undefined> {
  return (value, option) => (value === null ? undefined : inner(value, option));
}

/** Checks that models share, so that the same mistake gets the same message everywhere. */
export const check = {
  rule,
  oneOf,
  listOf,
  objectWith,
  wholeNumber,
  orNull,
  /** For a value that is checked where it is used. */
  asGiven: (value: unknown): unknown => value,
  lags: listOf(wholeNumber(1, MAX_LAG)),
  lag: wholeNumber(0, MAX_LAG),
  flag: rule<boolean>('true or false', (value) => typeof value === 'boolean'),
  text: rule<string>('a name', (value) => typeof value === 'string' && value !== ''),
  string: rule<string>('text', (value) => typeof value === 'string'),
  record: rule<Readonly<Record<string, unknown>>>('an object', isRecord),
  callback: orNull(rule('a function', (value) => typeof value === 'function')),
  signal: orNull(objectWith<AbortSignal>('an AbortSignal', 'throwIfAborted')),
  positive: rule<number>('a positive number', (value) => Number.isFinite(value) && (value as number) > 0),
  /** Numbers by name, of which some may be missing. */
  valuesByName: rule<Readonly<Record<string, number>>>(
    'numbers by name',
    (value) => isRecord(value) && Object.values(value).every((entry) => typeof (entry ?? 0) === 'number'),
  ),
  numbersByName: rule<Readonly<Record<string, number>>>(
    'finite numbers by name',
    (value) => isRecord(value) && Object.values(value).every(Number.isFinite),
  ),
};

/** Their contents are checked where the dates are read. */
export const calendarChecks = {
  zone: orNull(check.text),
  holidays: orNull(
    rule<RowData['holidays']>(
      'a list of ISO days, as from loadHolidays',
      (days) => Array.isArray(days) && days.findIndex((day) => typeof day !== 'string') < 0,
    ),
  ),
};

/** `dates` and `x`, which are checked against the rows that they describe. */
export const rowChecks = {
  ...calendarChecks,
  dates: check.asGiven,
  x: orNull(rule<RowData['x']>('columns by name, as in { volume: [1, 2] }', isRecord)),
};

/** A descriptor with its check. */
export type Described<Value> = OptionDescriptor<Value> & { readonly check: Check<Value> };

/** Options by name. One that no surface but the library offers needs only its check. */
export type OptionTable = Readonly<Record<string, Check<unknown> | Described<unknown>>>;

type ValueOf<Entry> = Entry extends Check<infer Value> | { readonly check: Check<infer Value> }
  ? Value
  : never;
export type Checked<Table extends OptionTable> = { readonly [Name in keyof Table]?: ValueOf<Table[Name]> };

/** The given options, each checked. One that is not in the table is an error, never ignored. */
export function readOptions<Table extends OptionTable>(
  owner: string,
  given: object,
  table: Table,
): Checked<Table> {
  if (!isRecord(given)) {
    throw new LogvolError('invalid-option', `The options of ${owner} must be an object, not ${show(given)}.`);
  }
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(table, name)) {
      const known = bySurface({
        library: `; the options are ${Object.keys(table).join(', ')}`,
        command: '',
        page: '',
      });
      throw invalidOption(name, say`does not apply to ${owner}. Leave it out${known}.`);
    }
    const entry = table[name];
    options[name] = (typeof entry === 'function' ? entry : entry.check)(value, name);
  }
  return options as Checked<Table>;
}

/** A check for every option of a type, so that an option cannot be added without one. */
export type ChecksOf<Options> = Readonly<Record<keyof Options, OptionTable[string]>>;

/** A kind of argument, told by the properties that it has. */
export interface Shape {
  /** With where to get one, as in "a fit, which model.fit(returns) gives". */
  readonly what: string;
  /** `a.b` is the property `b` of `a`. */
  readonly keys: readonly string[];
}

export function hasShape(value: unknown, { keys }: Shape): boolean {
  const step = (part: unknown, key: string): unknown => (isRecord(part) ? part[key] : undefined);
  return isRecord(value) && keys.every((key) => key.split('.').reduce(step, value) !== undefined);
}

/** The error for an argument of the wrong kind. */
export function wrongArgument(owner: string, what: string, value: unknown): LogvolError {
  const found = isRecord(value) ? 'another kind of object' : show(value);
  const cut = found.length > 60 ? `${found.slice(0, 60)}…` : found;
  return new LogvolError('invalid-option', `${owner} takes ${what}. It was given ${cut}.`);
}

/** Refuses an argument that has none of the shapes. */
export function requireShape(owner: string, value: unknown, ...shapes: Shape[]): void {
  if (shapes.some((shape) => hasShape(value, shape))) return;
  throw wrongArgument(owner, [...new Set(shapes.map(({ what }) => what))].join(', or '), value);
}
