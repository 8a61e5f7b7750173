import { LogvolError } from '@logvol/core';
import {
  calendarChecks,
  check,
  named,
  readOptions,
  requireShape,
  say,
  type ChecksOf,
} from '@logvol/core/internal/options';
import type { DailyOptions } from '../daily/types';
import type { ReadOptions, SeriesOptions, Table } from '../types';
import {
  cellOptions,
  formatOptions,
  key,
  keys,
  readingOptions,
  rowOptions,
  text,
  valueOptions,
} from './reading-options';

const fileChecks = {
  ...formatOptions,
  name: text,
  onProgress: check.callback,
  signal: check.signal,
} satisfies ChecksOf<ReadOptions>;

const cellChecks = { ...fileChecks, ...cellOptions };
const x = check.orNull((value, option) => [keys(value, option)].flat());

const measures = check.orNull((value, option) => [keys(value, option)].flat().map(String));

const series = {
  ...fileChecks,
  ...readingOptions,
  x,
  measures,
  optionalMeasures: measures,
  holidays: calendarChecks.holidays,
} satisfies ChecksOf<SeriesOptions>;
const { zone, ...ofDays } = readingOptions;
export const bookChecks = { ...ofDays, onProgress: check.callback, signal: check.signal };
const days = { ...cellChecks, ...rowOptions, zone };
const daily = { ...days, peak: text } satisfies ChecksOf<DailyOptions>;
const list = { ...series, by: key };

/** One object may serve both steps of reading, so `readTable` takes the options of the second, and that those of the file. */
const checksOf = {
  readTable: { ...list, ...daily },
  readSeries: series,
  readFiles: series,
  selectSeries: series,
  inspectSeries: series,
  listSeries: list,
  selectRegressors: { ...cellChecks, ...valueOptions, x, zone },
  dailyPrices: daily,
  dailyRealized: days,
};

type Reader = keyof typeof checksOf;

/** The options of one of the reader's functions in their normal form. */
export function checkOptions<Options extends SeriesOptions>(given: Options, reader: Reader): Options {
  const options = readOptions(reader, given, checksOf[reader]) as Options;
  if (options.returns !== undefined && options.as !== undefined && options.as !== 'prices') {
    const message = say`${named('returns')} applies to prices, but ${named('as', options.as)} uses the column as
      it is. Leave one of them out.`;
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
