import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { readSeries, type SeriesOptions, type SeriesSet } from '@logvol/toolkit';
import { fromRoot } from './measure';

/** A file of real prices, in the folder that LOGVOL_DATA names or beside the checkout. */
export function dataFile(name: string): string {
  return join(resolve(process.env.LOGVOL_DATA ?? fromRoot('../shared/data')), name);
}

export async function readData(name: string, options: SeriesOptions = {}): Promise<SeriesSet> {
  return readSeries(await readFile(dataFile(name)), { name, ...options });
}

export async function euroDollar(): Promise<Float64Array> {
  return (await readData('ecb-rates.csv', { column: 'USD' })).series[0].returns;
}
