import { LogvolError } from '@logvol/core';
import { readSeries, type SeriesSet } from '@logvol/toolkit';
import { readInput } from './read-input';

/** The first `length` rows, or all, of the columns that a simulation's parameters name, with the file's dates. */
export async function readRegressors(
  file: string,
  columns: readonly string[],
  length: number | undefined,
): Promise<Pick<SeriesSet, 'dates' | 'x' | 'warnings'> & { length: number }> {
  if (columns.length === 0) {
    const message = '--x-file is given, but --params names no regressor. Add one, as in x[volume]=0.1.';
    throw new LogvolError('invalid-option', message, { option: 'xFile' });
  }
  const { name, content } = await readInput(file);
  const { dates, x, series, warnings } = await readSeries(content, {
    name,
    column: columns[0],
    as: 'levels',
    x: columns,
  });
  const rows = series[0].returns.length;
  if (length !== undefined && length > rows) {
    const message = `--length is ${length}, but ${name} has ${rows} rows. Lower it, or leave it out.`;
    throw new LogvolError('missing-regressors', message, { option: 'length' });
  }
  return {
    length: length ?? rows,
    dates: dates && dates.slice(0, length),
    x: Object.fromEntries(Object.entries(x).map(([key, values]) => [key, values.subarray(0, length)])),
    warnings,
  };
}
