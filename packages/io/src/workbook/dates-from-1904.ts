import { namesAmount, namesDate, priceRank } from '../cells/header-words';
import { numericDateForm } from '../cells/numeric-date';
import { findDateColumn } from '../columns/find-date-column';
import { countsRows, sampleColumn } from '../columns/sample-column';
import type { Table } from '../types';
import { dateText } from './stored-cell';

function holdsDayNumbers(table: Table, column: number, chosen: number | undefined): boolean {
  const cells = sampleColumn(table, column);
  if (numericDateForm(cells)?.name !== 'spreadsheet day numbers') return false;
  if (column === chosen) return true;
  const name = table.columns[column];
  if (namesAmount(name) || priceRank(name) > 0) return false;
  // Any column may be named with --time, so that whole numbers in order count too.
  const values = cells.map(Number);
  const ordered = new Set(values.slice(1).map((value, i) => Math.sign(value - values[i]))).size === 1;
  return namesDate(name) || (ordered && values.every(Number.isInteger) && !countsRows(table, column));
}

/** Writes out the dates that a workbook of the 1904 system has as bare numbers, which would be read four years early. */
export function withDatesFrom1904(table: Table): Table {
  const chosen = findDateColumn(table)?.columns[0];
  const dated = table.columns.map((_, column) => holdsDayNumbers(table, column, chosen));
  return {
    ...table,
    cell: (row, column) => {
      const text = table.cell(row, column);
      return dated[column] && /^\d{4,5}(\.\d+)?$/.test(text) ? dateText(Number(text), true) : text;
    },
  };
}
