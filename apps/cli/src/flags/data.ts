import type { ReadOptions, SeriesOptions } from '@logvol/toolkit';
import { catalogue, pair } from '@logvol/toolkit/internal';
import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { showProgress } from '../system/show-progress';
import { describedFlags } from './described';

const { reading } = catalogue;

/** The flags that read a file. `series` says what --column takes, if it is not one series. */
export function readingFlags(series?: string): Option[] {
  const help = series ? `${series}; numbers count every column, from 1` : reading.column.help;
  return describedFlags({ ...reading, column: { ...reading.column, help } }, { where: pair });
}

export function seriesOptions(flags: Flags): SeriesOptions & ReadOptions {
  const options = pick(flags, reading);
  return process.stderr.isTTY ? { ...options, onProgress: showProgress() } : options;
}
