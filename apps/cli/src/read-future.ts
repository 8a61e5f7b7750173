import { LogvolError } from '@logvol/core';
import { readTable, selectSeries, type SeriesSet, type Table } from '@logvol/toolkit';
import { readInput, type Input } from './read-input';

/** Future rows have no series, so a column of ones stands in for it. */
const standIn = { column: '(row)', as: 'levels' } as const;

function withOnes(table: Table, blanked: readonly number[] = []): Table {
  return {
    ...table,
    columns: [...table.columns, standIn.column],
    cell(row, column) {
      if (column === table.columns.length) return '1';
      return blanked.includes(column) ? '' : table.cell(row, column);
    },
  };
}

/** The reader finds a table by its numbers, so a bare list of dates is given some. */
async function futureTable({ name, content }: Input): Promise<Table> {
  try {
    return await readTable(content, { name });
  } catch (error) {
    if (!(error instanceof LogvolError && error.code === 'unreadable-file')) throw error;
    const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
    if (text.includes('\0') || !/\d/.test(text)) throw error;
    const numbered = text.replace(/^.+$/gm, (line) => `${line},${/\d/.test(line) ? 1 : 'one'}`);
    return readTable(numbered, { name });
  }
}

/** The dates of a file of future rows, and those of a model's columns that it has. The forecast names any that it lacks. */
export async function readFuture(
  file: string,
  columns: readonly string[],
): Promise<Pick<SeriesSet, 'dates' | 'x' | 'warnings'>> {
  const table = await futureTable(await readInput(file));
  const names = table.columns.map((column) => column.toLowerCase());
  const placeOf = (column: string): number =>
    names.includes(column.toLowerCase()) ? names.indexOf(column.toLowerCase()) : Number(column) - 1;
  const present = columns.filter((column) => placeOf(column) < names.length);

  // A regressor such as a volume can pass for Unix times, so the dates are sought among the other columns.
  const found = selectSeries(withOnes(table, present.map(placeOf)), standIn);
  const time = found.dates === null ? 'none' : found.choices.find(({ option }) => option === 'time')?.value;
  const { dates, x } = selectSeries(withOnes(table), { ...standIn, time, x: present });
  return { dates, x, warnings: [...table.warnings] };
}
