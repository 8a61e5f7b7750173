import { pair } from '@logvol/core/internal/options';
import type { ReadOptions, SeriesOptions } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { showProgress } from '../system/show-progress';
import { describedFlags, under } from './described';
import { flag } from './flag';

const { reading } = catalogue;

/** The flags that read a file. `series` says what --column takes, if it is not one series. */
export function readingFlags(series?: string): Option[] {
  const help = series ? `${series}; numbers count every column, from 1` : reading.column.help;
  return describedFlags({ ...reading, column: { ...reading.column, help } }, { where: pair });
}

export const holidaysFlag = (): Option =>
  under('Data', [
    flag(
      '--holidays <FILE|COUNTRY>',
      'a file of dates, or a country such as DK or DE-BY: for the dummy holiday, and for the dates of forecasts',
    ),
  ])[0];

export function seriesOptions(flags: Flags): SeriesOptions & ReadOptions {
  const options = pick(flags, reading);
  return process.stderr.isTTY ? { ...options, onProgress: showProgress() } : options;
}
