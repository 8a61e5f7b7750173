import { cellType, commonType } from '../cells/cell-type';
import type { Table } from '../types';
import { findDateColumn, type DateSource } from './find-date-column';
import type { DateColumn } from './read-dates';
import { sampleColumn } from './sample-column';

export function isUtc(table: Table, { columns, form }: DateSource): boolean {
  if (form?.utc || columns.some((at) => /(utc|gmt)(?! ?[+-] ?0?[1-9])/i.test(table.columns[at]))) return true;
  const cells = sampleColumn(table, columns[columns.length - 1]);
  const marked = (mark: RegExp): boolean => cells.length > 0 && cells.every((cell) => mark.test(cell));
  return marked(/(Z|UTC|GMT|\+00:?00)$/);
}

/** Every column, or pair of a date and a time, that shows a time of day. */
export function timedSources(table: Table, less: readonly number[] = []): DateSource[] {
  return table.columns.flatMap((_, column) => {
    // One cell rules most columns out, which counts in a wide table.
    if (less.includes(column) || cellType(table.cell(0, column)) === 'number') return [];
    const cells = sampleColumn(table, column);
    const source =
      commonType(cells) === 'date' && new Set(cells).size > 1 && findDateColumn(table, column + 1);
    return source && /\d:\d\d/.test(source.text(0)) ? [{ ...source, reason: 'it holds times of day' }] : [];
  });
}

export function instantsOf({ clock, offsets }: Pick<DateColumn, 'clock' | 'offsets'>): Float64Array {
  return offsets ? clock.map((value, row) => value - (offsets[row] || 0) * 60_000) : clock;
}
