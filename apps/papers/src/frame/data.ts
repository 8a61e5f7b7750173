import { existsSync, statSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  dailyPrices,
  downloadEcb,
  downloadEnerginet,
  formatCsv,
  LogvolError,
  readTable,
  selectSeries,
  type SeriesOptions,
  type SeriesSet,
} from '@logvol/toolkit';
import writeFile from 'write-file-atomic';
import type { DataName } from './study';

/** The name of each file in the folder that --data gives. */
export const FILE_NAMES: Readonly<Record<DataName, string>> = {
  ecb: 'ecb-rates.csv',
  sp500: 'sp500.csv',
  nasdaq: 'nasdaq.csv',
  oil: 'wti.csv',
  danish: 'dk2-daily.csv',
};

export type Files = Partial<Record<DataName, string>>;

const downloads: Partial<
  Record<DataName, (baseUrl?: string) => Promise<{ csv: Iterable<string>; credit: string }>>
> = {
  async ecb(baseUrl) {
    const { dates, series, credit } = await downloadEcb({
      currency: ['USD', 'JPY', 'GBP', 'CHF', 'CAD'],
      baseUrl,
    });
    return { csv: formatCsv([{ name: 'date', values: dates }, ...series]), credit };
  },
  async danish(baseUrl) {
    const { dates, series, credit } = await downloadEnerginet({
      area: 'DK2',
      from: '2017',
      to: '2022-10',
      baseUrl,
    });
    const hourly = [...formatCsv([{ name: 'time', values: dates }, ...series])].join('');
    const days = await dailyPrices(await readTable(hourly));
    const parts = (['base', 'peak', 'offPeak'] as const).map((name) => ({
      name,
      values: days.series[0][name],
    }));
    return { csv: formatCsv([{ name: 'date', values: days.dates }, ...parts]), credit };
  },
};

/** The files that were named, then those in the folder. With `download`, publishers are asked for those that are still lacking. */
export async function findFiles(
  needed: readonly DataName[],
  options: Files & { data?: string; download?: boolean; 'base-url'?: string },
): Promise<Files> {
  const { data: folder, download } = options;
  if (download && folder === undefined)
    throw new LogvolError('invalid-option', '--download needs a folder for the files. Name it in --data.');
  if (!download && options['base-url'] !== undefined)
    throw new LogvolError(
      'invalid-option',
      '--base-url applies only to --download. Add that, or leave it out.',
    );
  if (
    folder !== undefined &&
    !(existsSync(folder) ? statSync(folder).isDirectory() : download && folder !== '')
  ) {
    throw new LogvolError('unreadable-file', `There is no folder "${folder}". Check the path in --data.`);
  }
  for (const name of Object.keys(FILE_NAMES) as DataName[]) {
    const path = options[name];
    if (path !== undefined && (!existsSync(path) || statSync(path).isDirectory()))
      throw new LogvolError('unreadable-file', `There is no file "${path}". Check the path in --${name}.`);
  }
  const files: Files = {};
  for (const name of needed) {
    const path = options[name] ?? (folder && join(folder, FILE_NAMES[name]));
    if (path === undefined) continue;
    const load = downloads[name];
    if (!existsSync(path) && download && folder !== undefined && load !== undefined) {
      const { csv, credit } = await load(options['base-url']);
      await mkdir(folder, { recursive: true });
      await writeFile(path, [...csv].join(''));
      console.error(`Downloaded ${path}. ${credit}`);
    }
    if (existsSync(path)) files[name] = path;
  }
  return files;
}

export async function readData(
  files: Files,
  name: DataName,
  options: SeriesOptions = {},
): Promise<SeriesSet> {
  const path = files[name];
  if (path === undefined) throw new RangeError(`A study reads ${name} and does not list it in its data.`);
  return selectSeries(await readTable(await readFile(path), { name: path }), options);
}
