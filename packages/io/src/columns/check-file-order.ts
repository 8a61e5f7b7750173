import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { commonType } from '../cells/cell-type';
import { namesAmount, namesDate, priceRank } from '../cells/header-words';
import { numericDateForm } from '../cells/numeric-date';
import { parseDate } from '../cells/parse-date';
import { quote } from '../phrases';
import type { Table } from '../types';
import { columnArgument } from './find-column';
import { ungrouped } from './respell-dates';
import { sampleColumn } from './sample-column';

/** Fewer cells than this fall by chance too often. */
const fewestCells = 5;

function falls(values: readonly number[]): boolean {
  return values[0] > values[values.length - 1] && values.every((v, i) => i === 0 || v <= values[i - 1]);
}

/** Whether numbers run backwards in time under some way of writing a date as one number. */
function mayBeNewestFirst(name: string, cells: readonly string[]): boolean {
  const values = cells.map(Number);
  if (namesDate(name) && falls(values)) return true;
  if (cells.length < fewestCells || !values.every(Number.isInteger)) return false;
  const form = numericDateForm(cells);
  // Small whole numbers are day counts only of the years before 1955.
  if (form && (form.needsName || values[0] > 20_000) && falls(values)) return true;
  const rises = form?.name === 'YYMMDD' && falls(values.toReversed());
  if (rises || !cells.every((cell) => /^\d{5,6}$/.test(cell))) return false;
  const spelled = cells.map((cell) => cell.replace(/(\d\d)(\d\d)$/, '/$1/$2'));
  return (['dmy', 'mdy'] as const).some((order) =>
    falls(spelled.map((cell) => parseDate(cell, order)?.clock ?? NaN)),
  );
}

/** Refuses to take the rows in the file's order if one of these columns may be dates that run the other way. */
export function checkFileOrder(table: Table, columns: readonly number[]): void {
  for (const column of columns) {
    const name = table.columns[column];
    if (priceRank(name) > 0 || namesAmount(name)) continue;
    const cells = sampleColumn(table, column);
    // With one mark, 44.200 is more likely a fraction than a whole number.
    const digits = cells.map((cell) => (/^\d+\.\d+$/.test(cell) ? cell : ungrouped(cell)));
    if (commonType(cells) !== 'number' || !mayBeNewestFirst(name, digits)) continue;
    throw new LogvolError(
      'ambiguous-date',
      say`Column ${quote(name)} of ${table.name} runs from ${quote(cells[0])} to
        ${quote(cells[cells.length - 1])}, like dates with the newest first. If it holds dates, give
        ${named('time', columnArgument(table, column))}, or write them as 2020-03-16. If the rows are oldest
        first, give ${named('time', 'none')}.`,
      { option: 'time' },
    );
  }
}
