import { isMissing } from '../cells/parse-number';
import { spread } from '../spread';
import type { Table } from '../types';

/** Some cells from all over a column, in the file's order, without the missing ones. Empty only if all are missing. */
export function sampleColumn(table: Table, column: number, count = 24): string[] {
  const cells = spread(table.rows, count)
    .map((row) => table.cell(row, column))
    .filter((cell) => !isMissing(cell));
  if (cells.length > 0) return cells;
  for (let row = 0; row < table.rows && cells.length < count; row++) {
    const cell = table.cell(row, column);
    if (!isMissing(cell)) cells.push(cell);
  }
  return cells;
}

/** Whether a column counts the rows, up or down. */
export function countsRows(table: Table, column: number): boolean {
  const start = Number(table.cell(0, column));
  const step = Number(table.cell(table.rows - 1, column)) < start ? -1 : 1;
  const counted = (row: number): boolean => table.cell(row, column) === String(start + step * row);
  return table.rows > 1 && Number.isInteger(start) && spread(table.rows, 24).every(counted);
}

/** Whether the file gives a column no name of its own. */
export function isUnnamed(name: string): boolean {
  return /^(column \d+|unnamed: \d+|index|idx)$/i.test(name);
}
