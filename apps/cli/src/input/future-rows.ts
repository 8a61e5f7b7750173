import { LogvolError, type Warning } from '@logvol/core';
import { readTable, selectRegressors, type ForecastJob, type JobData, type SeriesSet } from '@logvol/toolkit';
import type { Flags } from '../command';
import { readInput } from './read-input';

/** The dates of a file of future rows, and those of a model's columns that it has. The forecast names any that it lacks. */
async function readFuture(
  file: string,
  columns: readonly string[],
  zone?: string,
): Promise<Pick<SeriesSet, 'dates' | 'x' | 'warnings'>> {
  const { name, content } = await readInput(file);
  const table = await readTable(content, { name });
  const names = table.columns.map((column) => column.toLowerCase());
  const placeOf = (column: string): number =>
    names.includes(column.toLowerCase()) ? names.indexOf(column.toLowerCase()) : Number(column) - 1;
  const present = columns.filter((column) => placeOf(column) < names.length);
  return selectRegressors(table, { x: present, zone });
}

/** The rows in --future, if it is given, with those regressors that were read for the model. A measure has no future values. */
export async function futureRows(
  flags: Flags,
  { x = {}, measures = [] }: Pick<JobData, 'x' | 'measures'>,
  zone?: string,
): Promise<{ future: ForecastJob['future']; warnings: readonly Warning[] }> {
  if (typeof flags.future !== 'string') return { future: undefined, warnings: [] };
  const columns = Object.keys(x).filter((column) => !measures.includes(column));
  const found = await readFuture(flags.future, columns, zone);
  if (columns.length > 0 || found.dates !== null)
    return { future: { dates: found.dates, x: found.x }, warnings: found.warnings };
  const message =
    '--future holds no dates, and the model has no regressors. Add --x COLUMN, or leave it out.';
  throw new LogvolError('invalid-option', message, { option: 'future' });
}
