import type { ReadOptions, SeriesOptions } from '@logvol/toolkit';
import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { showProgress } from '../system/show-progress';
import { flag } from './flag';
import { oneOf, pair, wholeNumber } from '@logvol/toolkit/internal';

export const dataFlags = (series = 'the series'): Option[] => [
  flag('--column <NAME|NUMBER>', `${series}; numbers count every column, from 1`),
  flag('--where <COLUMN=VALUE>', 'keep only these rows of a long table', pair),
  flag('--as <KIND>', 'the column holds prices, returns or levels', oneOf('prices', 'returns', 'levels')),
  flag(
    '--returns <KIND>',
    'from prices: log (default), simple, or for prices that reach zero diff or asinh',
    oneOf('log', 'simple', 'diff', 'asinh'),
  ),
  flag('--every <PERIOD>', 'use the last price of each day, week or month', oneOf('day', 'week', 'month')),
  flag('--from <DATE>', 'the date of the first return to use, as YYYY-MM-DD'),
  flag('--to <DATE>', 'the date of the last return to use'),
];

export const formatFlags = (): Option[] => [
  flag('--time <COLUMN>', 'the column of the dates, or none to keep the order of the file'),
  flag('--date-order <ORDER>', 'dmy, mdy or ymd', oneOf('dmy', 'mdy', 'ymd')),
  flag('--decimal <MARK>', 'the decimal mark: . or ,', oneOf('.', ',')),
  flag('--separator <MARK>', 'one character, or tab, space or none'),
  flag('--header <LINE>', 'the line of the column names; 0 if there is none', wholeNumber),
  flag('--sheet <NAME|NUMBER>', 'the sheet of a workbook, or the table within JSON'),
  flag('--encoding <NAME>', 'such as utf-8, utf-16le or windows-1252'),
];

export function seriesOptions(flags: Flags): SeriesOptions & ReadOptions {
  const options = pick(flags, [...dataFlags(), ...formatFlags()]);
  return process.stderr.isTTY ? { ...options, onProgress: showProgress() } : options;
}
