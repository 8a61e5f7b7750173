import type { RowData, State } from '../contracts';
import { LogvolError } from '../errors';
import { invalidOption, isRecord } from '../options/check';
import type { Time } from '../typed';
import { isoDates } from './times';

/** The keys under which a record may hold its time. The first that it has counts. */
export const TIME_KEYS = ['date', 'time', 'timestamp'];

type Entry = Readonly<Record<string, unknown>>;
/** The state that data follow. After one, a single value stands for a list of one. */
type After = Pick<State, 'date'> | undefined;

export const areRecords = (values: unknown): values is readonly Entry[] =>
  Array.isArray(values) && isRecord(values[0]);

/** One column of some records. A record without the key has a missing value. */
export const columnOf = (records: readonly Entry[], key: string): number[] =>
  Array.from(records, (record) => (isRecord(record) ? (record[key] ?? NaN) : undefined) as number);

/** A list with NaN for `null`. Whatever else is wrong with it is found where it is read. */
function plainValues(values: unknown, after?: After): ArrayLike<number> {
  const list = after && (values === null || typeof values === 'number') ? [values] : values;
  return (
    Array.isArray(list) && list.includes(null) ? list.map((value) => (value === null ? NaN : value)) : list
  ) as ArrayLike<number>;
}

/** Options with ISO `dates` and plain `x`, to which records add their times and those of the `columns` that they have. */
export function plainRows<Options extends object>(
  options: Options,
  after?: After,
  records: readonly Entry[] = [],
  columns: readonly string[] = [],
): Options & RowData {
  if (!isRecord(options)) return options;
  let { dates, x } = options as Entry;
  const has = (key: string): boolean => records.some((record) => record?.[key] !== undefined);
  const timeKey = TIME_KEYS.find(has);
  if (timeKey) {
    if (dates) throw invalidOption('dates', `repeats the records' "${timeKey}". Leave it out.`);
    dates = records.map((record) => record?.[timeKey]);
  }
  if (isRecord(x ?? {})) {
    const given = Object.entries(x ?? {}).map(([name, values]) => [name, plainValues(values, after)]);
    const all = [...columns.filter(has).map((name) => [name, columnOf(records, name)]), ...given];
    if (all.length > 0) x = Object.fromEntries(all);
  }
  if (after && (dates instanceof Date || typeof dates === 'string' || typeof dates === 'number'))
    dates = [dates];
  if (!dates && !x) return options;
  return { ...options, dates: dates && isoDates(dates as Time[], after?.date), x } as Options & RowData;
}

/** The key of the series in a record: `return` or `value`, or the only one that is neither a time nor a column of `x`. */
function seriesKey(records: readonly Entry[], columns: readonly string[]): string {
  const keys = Object.keys({ ...records[0], ...records.at(-1) }).filter(
    (key) => !TIME_KEYS.includes(key) && !columns.includes(key),
  );
  const key = ['return', 'value'].find((name) => keys.includes(name));
  const hasPrices = keys.some((name) => /price|close/i.test(name));
  if (key ?? (keys.length === 1 && !hasPrices)) return key ?? keys[0];
  const fix = hasPrices
    ? 'Turn prices into returns with fromPrices.'
    : 'Put the series under "return" or "value".';
  throw new LogvolError(
    'unknown-column',
    `The records have no "return", only ${keys.join(', ') || 'times'}. ${fix}`,
  );
}

/** A series and its options in any form that the library takes, in the plain form of the contracts. */
export function plainData<Options extends object>(
  given: unknown,
  options: Options,
  columns: readonly string[] = [],
  after?: After,
): [returns: ArrayLike<number>, options: Options & RowData] {
  const values = after && isRecord(given) && !('length' in given) ? [given] : given;
  return areRecords(values)
    ? [columnOf(values, seriesKey(values, columns)), plainRows(options, after, values, columns)]
    : [plainValues(values, after), plainRows(options, after)];
}
