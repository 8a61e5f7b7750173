import type { OptionDescriptor } from '@logvol/core';
import { check, option, type Check, type ChecksOf } from '@logvol/core/internal/options';
import type { FormatOptions, SeriesOptions } from '../types';

type Details = Omit<OptionDescriptor, 'type' | 'choices' | 'check' | 'default'>;
type Reading = OptionDescriptor & { readonly check: Check<unknown> };

const isKey = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';
const keyOf = (what: string): Check<unknown> => check.orNull(check.rule(what, isKey));

export const key = keyOf('a name or a number');
export const keys = check.rule('a name, a number or a list of them', (value) => [value].flat().every(isKey));
export const text = check.orNull(check.string);
const date = keyOf('a date as text, such as "2020-03-16"');

const cells = check.orNull((value, name) => {
  for (const cell of Object.values(check.record(value, name))) {
    check.rule('text for each column', (given) => isKey(given) || typeof given === 'boolean')(cell, name);
  }
  return value;
});

const typed = (own: Check<unknown>, details: Details): Reading => ({ type: 'text', ...details, check: own });
const choice = (choices: Record<string, string>, details: Details): Reading =>
  option.choice(choices, details);

const group = 'Data';
const ofFormat = { group: 'File format (found from the file unless given)', advanced: true };

/** What turns bytes into a table. */
export const formatOptions = {
  separator: typed(text, {
    ...ofFormat,
    label: 'Separator',
    help: 'one character, or tab, space or none',
    placeholder: 'MARK',
  }),
  header: {
    ...ofFormat,
    type: 'integer',
    min: 0,
    label: 'Header line',
    help: 'the line of the column names; 0 if there is none',
    placeholder: 'LINE',
    check: check.rule(
      'a line number or false',
      (value) => value === false || value === null || typeof value === 'number',
    ),
  },
  sheet: typed(key, {
    ...ofFormat,
    label: 'Sheet',
    help: 'the sheet of a workbook, or the table within JSON',
    placeholder: 'NAME|NUMBER',
  }),
  encoding: typed(text, {
    ...ofFormat,
    label: 'Encoding',
    help: 'such as utf-8, utf-16le or windows-1252',
    placeholder: 'NAME',
  }),
} satisfies ChecksOf<FormatOptions>;

/** Which cells are read, and how their dates and numbers are written. */
export const cellOptions = {
  column: typed(check.orNull(keys), {
    group,
    label: 'Column',
    help: 'the series; numbers count every column, from 1',
    placeholder: 'NAME|NUMBER',
  }),
  time: typed(key, {
    group: ofFormat.group,
    label: 'Dates',
    help: 'the column of the dates, or none to keep the order of the file',
    placeholder: 'COLUMN',
  }),
  dateOrder: choice(
    { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
    { ...ofFormat, label: 'Date order', help: 'the order within a date', placeholder: 'ORDER' },
  ),
  decimal: choice(
    { '.': 'Point', ',': 'Comma' },
    { ...ofFormat, label: 'Decimal mark', help: 'the decimal mark', placeholder: 'MARK' },
  ),
};

/** Which rows are read. */
export const rowOptions = {
  where: typed(cells, {
    group,
    label: 'Filter',
    help: 'keep only these rows of a long table',
    placeholder: 'COLUMN=VALUE',
    advanced: true,
  }),
  from: typed(date, {
    group,
    label: 'From',
    help: 'the date of the first observation to use, as YYYY-MM-DD',
    placeholder: 'DATE',
  }),
  to: typed(date, {
    group,
    label: 'To',
    help: 'the date of the last observation to use',
    placeholder: 'DATE',
  }),
};

/** What the numbers are. */
export const valueOptions = {
  as: choice(
    { prices: 'Prices', returns: 'Returns', levels: 'Levels' },
    { group, label: 'Values are', help: 'what the column holds', placeholder: 'KIND' },
  ),
  returns: choice(
    { log: 'Log, in %', simple: 'Simple, in %', diff: 'Differences', asinh: 'Asinh' },
    {
      group,
      label: 'Returns',
      help: 'how prices become returns; the last two suit prices that reach zero',
      implied: 'log',
      placeholder: 'KIND',
    },
  ),
};

const { column, ...notation } = cellOptions;

/** Every option of reading a series that a user sets. The regressors and measures follow from the model. */
export const readingOptions = {
  column,
  ...valueOptions,
  ...rowOptions,
  every: choice(
    { day: 'Daily', week: 'Weekly', month: 'Monthly' },
    {
      group,
      label: 'Frequency',
      help: 'use the last price of each period',
      implied: 'every row',
      placeholder: 'PERIOD',
      advanced: true,
    },
  ),
  zone: typed(text, {
    group,
    label: 'Time zone',
    help: 'turn UTC times into local ones, as in Europe/Copenhagen',
    placeholder: 'NAME',
    advanced: true,
  }),
  ...notation,
  ...formatOptions,
} satisfies ChecksOf<Omit<SeriesOptions, 'x' | 'measures' | 'optionalMeasures' | 'holidays'>>;
