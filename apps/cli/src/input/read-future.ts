import { readTable, selectRegressors, type SeriesSet } from '@logvol/toolkit';
import { readInput } from './read-input';

/** The dates of a file of future rows, and those of a model's columns that it has. The forecast names any that it lacks. */
export async function readFuture(
  file: string,
  columns: readonly string[],
): Promise<Pick<SeriesSet, 'dates' | 'x' | 'warnings'>> {
  const { name, content } = await readInput(file);
  const table = await readTable(content, { name });
  const names = table.columns.map((column) => column.toLowerCase());
  const placeOf = (column: string): number =>
    names.includes(column.toLowerCase()) ? names.indexOf(column.toLowerCase()) : Number(column) - 1;
  const present = columns.filter((column) => placeOf(column) < names.length);
  return selectRegressors(table, { x: present });
}
