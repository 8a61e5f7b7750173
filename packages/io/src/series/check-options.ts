import { LogvolError } from '@logvol/core';
import { check, readOptions, requireShape, type Check, type ChecksOf } from '@logvol/core/internal/options';
import type { DailyOptions } from '../daily/types';
import { quote } from '../phrases';
import type { ReadOptions, SeriesOptions, Table } from '../types';

function choice(flag: string, ...allowed: string[]): Check<unknown> {
  return (value, option) => {
    if (allowed.includes(value as string)) return value;
    const message = `--${flag} takes ${allowed.map(quote).join(' or ')}, not ${quote(String(value))}.`;
    throw new LogvolError('invalid-option', message, { option });
  };
}

const isKey = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';
const keyOf = (what: string): Check<unknown> => check.orNull(check.rule(what, isKey));
const key = keyOf('a name or a number');
const keys = check.rule('a name, a number or a list of them', (value) => [value].flat().every(isKey));
const text = check.orNull(check.string);
const date = keyOf('a date as text, such as "2020-03-16"');

const fileChecks = {
  encoding: text,
  header: check.rule(
    'a line number or false',
    (value) => value === false || value === null || typeof value === 'number',
  ),
  separator: text,
  sheet: key,
  name: text,
  onProgress: check.callback,
  signal: check.signal,
} satisfies ChecksOf<ReadOptions>;

const cellChecks = {
  ...fileChecks,
  column: check.orNull(keys),
  time: key,
  dateOrder: choice('date-order', 'dmy', 'mdy', 'ymd'),
  decimal: choice('decimal', '.', ','),
};

const rowChecks = {
  where: check.orNull((value, option) => {
    for (const cell of Object.values(check.record(value, option))) {
      check.rule('text for each column', (given) => isKey(given) || typeof given === 'boolean')(cell, option);
    }
    return value;
  }),
  from: date,
  to: date,
};

const valueChecks = {
  as: choice('as', 'prices', 'returns', 'levels'),
  returns: choice('returns', 'log', 'simple', 'diff', 'asinh'),
  x: check.orNull((value, option) => [keys(value, option)].flat()),
};

const series = {
  ...cellChecks,
  ...rowChecks,
  ...valueChecks,
  every: choice('every', 'day', 'week', 'month'),
} satisfies ChecksOf<SeriesOptions>;

const daily = { ...cellChecks, ...rowChecks, peak: text, zone: text } satisfies ChecksOf<DailyOptions>;
const list = { ...series, by: key };

/** One object may serve both steps of reading, so `readTable` takes the options of the second, and that those of the file. */
const checksOf = {
  readTable: { ...list, ...daily },
  readSeries: series,
  selectSeries: series,
  inspectSeries: series,
  listSeries: list,
  selectRegressors: { ...cellChecks, ...valueChecks },
  dailyPrices: daily,
};

type Reader = keyof typeof checksOf;

/** The options of one of the reader's functions in their normal form. */
export function checkOptions<Options extends SeriesOptions>(given: Options, reader: Reader): Options {
  const options = readOptions(reader, given, checksOf[reader]) as Options;
  if (options.returns !== undefined && options.as !== undefined && options.as !== 'prices') {
    const message = `--returns applies to prices, but --as ${options.as} uses the column as it is. Leave one of them out.`;
    throw new LogvolError('invalid-option', message, { option: 'returns' });
  }
  return options;
}

const tableShape = { what: 'a table, which readTable resolves to', keys: ['columns', 'rows', 'cell'] };

/** `checkOptions` for a function that takes a table first. */
export function checkArguments<Options extends SeriesOptions>(
  reader: Reader,
  table: Table,
  given: Options,
): Options {
  requireShape(reader, table, tableShape);
  return checkOptions(given, reader);
}
