import type { Calendar, FitOptions, RowData } from '../contracts';
import { CLOCK_CHANGE, secondsOf } from './iso';
import { LogvolError } from '../errors';
import { rowChecks } from '../options/check';
import { named, placeOf, say, word, type Word, type Words } from '../options/say';
import { readCalendar } from './calendar';
import { inZone } from './zone';

/** Dates and regressors that have been checked against a number of rows. */
export interface Rows extends Calendar {
  readonly length: number;
  readonly dates: readonly string[] | null;
  /** The dates as seconds since 1970. Samples may share it, so it is never written to. */
  readonly seconds: Float64Array | null;
  readonly x: ReadonlyMap<string, Float64Array>;
}

/** The checked copy of what a user passed to `fit` or `filter`. */
export interface Sample extends Rows {
  /** How messages begin: `The series` or `The series "USD"`. */
  readonly subject: string;
  readonly returns: Float64Array;
  /** How many returns are present, and how many of those are exactly 0. */
  readonly observations: number;
  readonly zeros: number;
}

function isList(values: unknown): values is ArrayLike<unknown> {
  return typeof values === 'object' && Number.isInteger((values as ArrayLike<unknown> | null)?.length);
}

export function requireList(values: unknown, subject: string): asserts values is ArrayLike<unknown> {
  if (!isList(values)) throw new LogvolError('bad-value', `${subject} must be an array of numbers.`);
}

function copyNumbers(values: unknown, subject: string): Float64Array {
  if (values instanceof Float64Array) return new Float64Array(values);
  requireList(values, subject);
  const copy = new Float64Array(values.length);
  for (let t = 0; t < copy.length; t++) {
    const value = values[t] === null ? NaN : values[t];
    if (typeof value !== 'number') {
      const found = typeof value === 'string' ? `the text "${value}"` : String(value);
      const message = say`${subject} has ${found} at ${placeOf({}, t)}. Pass numbers, with NaN or null for a missing
        one.`;
      throw new LogvolError('bad-value', message);
    }
    copy[t] = value;
  }
  return copy;
}

function checkLength(subject: string, found: number, length: number): void {
  if (found === length) return;
  throw new LogvolError(
    'misaligned',
    `${subject} has ${found} values, not ${length}. Give one for each observation.`,
  );
}

function parseDates(dates: readonly string[]): Float64Array {
  const { length } = dates;
  const seconds = new Float64Array(length);
  let latest = -Infinity;
  for (let t = 0; t < length; t++) {
    const date: unknown = dates[t];
    const time = typeof date === 'string' ? secondsOf(date) : NaN;
    if (time !== time) {
      const message = say`The date of ${placeOf({}, t)}, "${String(date)}", is not ISO text such as 2024-01-31.
        Rewrite it so.`;
      throw new LogvolError('bad-value', message);
    }
    if (time < latest - CLOCK_CHANGE) {
      const message = say`The date of ${placeOf({}, t)}, ${dates[t]}, is earlier than one before it. Sort the
        observations, oldest first.`;
      throw new LogvolError('bad-value', message);
    }
    if (time > latest) latest = time;
    seconds[t] = time;
  }
  return seconds;
}

/** Parsing dates takes a fifth of a short fit, and several models or series often share one list. */
const parsed = new WeakMap<readonly string[], { dates: readonly string[]; seconds: Float64Array }>();
const MOST_KEPT = 32_768;

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let t = 0; t < a.length; t++) if (a[t] !== b[t]) return false;
  return true;
}

function readDates(dates: readonly string[], length: number): Float64Array {
  if (!Array.isArray(dates))
    throw new LogvolError('bad-value', 'dates must be an array of ISO strings, Dates or epoch numbers.');
  checkLength('The list of dates', dates.length, length);
  const known = parsed.get(dates);
  if (known && areSame(known.dates, dates)) return known.seconds;
  const seconds = parseDates(dates);
  if (length <= MOST_KEPT) parsed.set(dates, { dates: dates.slice(), seconds });
  return seconds;
}

/** Checks the dates and the named columns of `x`; other columns are not read. Only the `observed` one may have gaps. */
export function readRows(length: number, data: RowData, columns: readonly string[], observed?: string): Rows {
  const calendar = readCalendar(data);
  const local = calendar.zone && Array.isArray(data.dates) ? inZone(data.dates, calendar.zone) : undefined;
  const seconds =
    data.dates === undefined || data.dates === null ? null : readDates(local ?? data.dates, length);
  const dates = local ?? data.dates?.slice() ?? null;
  const given = (data.x !== undefined && rowChecks.x(data.x, 'x')) || {};
  const x = new Map<string, Float64Array>();
  for (const name of columns) {
    const subject = `The exogenous regressor "${name}"`;
    if (!Object.hasOwn(given, name)) {
      const message = say`${subject} has no values. Supply ${length} of them, one for each observation, in
        ${named('x')}.`;
      throw new LogvolError('missing-regressors', message, { option: 'x' });
    }
    const values = copyNumbers(given[name], subject);
    checkLength(subject, values.length, length);
    const row = values.findIndex((value) =>
      name === observed ? Math.abs(value) === Infinity : !Number.isFinite(value),
    );
    if (row >= 0) {
      const fault = Number.isNaN(values[row]) ? 'is missing' : 'is infinite';
      const message = say`${subject} ${fault} at ${placeOf({ dates }, row)}. Fill it in, or leave the
        observation out.`;
      throw new LogvolError('bad-value', message, { option: 'x' });
    }
    x.set(name, values);
  }
  return { length, dates, seconds, x, ...calendar };
}

/** The first row from `t` on that is zero, missing or infinite; the length if there is none. */
function nextUnusual(returns: Float64Array, t: number): number {
  // Of all values, only these three make 0 or NaN here.
  while (t < returns.length && Math.abs(returns[t]) + 0 * returns[t] > 0) t++;
  return t;
}

export function readSample(
  values: ArrayLike<number>,
  options: FitOptions,
  columns: readonly string[],
  observed?: string,
): Sample {
  const subject = options.name === undefined ? 'The series' : `The series "${options.name}"`;
  const returns = copyNumbers(values, subject);
  const rows = readRows(returns.length, options, columns, observed);
  let observations = returns.length;
  let zeros = 0;
  for (let t = nextUnusual(returns, 0); t < returns.length; t = nextUnusual(returns, t + 1)) {
    const size = Math.abs(returns[t]);
    if (size === 0) zeros++;
    else observations--;
    if (size !== Infinity) continue;
    const message = say`${subject} is infinite at ${placeOf(rows, t)}. Fix the value, or mark it missing with
      NaN.`;
    throw new LogvolError('bad-value', message);
  }
  return { ...rows, subject, returns, observations, zeros };
}

/** An estimate needs so many rows more than it has parameters. */
export const SPARE_ROWS = 10;

/** Refuses too few rows for some parameters. `rows` says which rows were counted. */
export function requireRows(
  subject: string,
  found: number,
  parameters: number,
  rows: Words = 'usable observations',
): void {
  if (found >= parameters + SPARE_ROWS) return;
  throw new LogvolError(
    'too-short',
    say`${subject} has ${Math.max(found, 0)} ${rows}, and
      ${parameters === 1 ? '1 parameter needs' : `${parameters} parameters need`} at least
      ${parameters + SPARE_ROWS}. Give more data, or choose a smaller model.`,
  );
}

export function noVolatility(subject: string, fault: Word): LogvolError {
  const message = say`${subject} ${word(fault)}, so it ${word('has no volatility to model')}. Choose another
    series or period.`;
  return new LogvolError('no-variation', message);
}
