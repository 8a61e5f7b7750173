import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { findDateColumn } from '../columns/find-date-column';
import { readDates, type DateColumn } from '../columns/read-dates';
import { readNumbers, type NumberColumn } from '../columns/read-numbers';
import { checkValuesHaveDates, rowsInOrder } from '../series/resolve-selection';
import type { SeriesOptions, Table } from '../types';
import { localTimes } from '../columns/local-time';

/** A table's rows in time order. They are found once, however many of its columns are read. */
export interface DatedRows {
  readonly table: Table;
  readonly dates: DateColumn;
  readonly rows: Uint32Array;
  readonly warnings: readonly Warning[];
  /** The zone that the table's own clocks tell. */
  zone(): string | undefined;
  numbers(column: number): NumberColumn;
}

export function datedRows(table: Table, { time, dateOrder, decimal }: SeriesOptions): DatedRows {
  const source = findDateColumn(table, time, {});
  if (source === null) {
    const message = say`${table.name} has no dates, so its rows cannot be set beside those of other series. Add a
      column of dates, or name it with ${named('time')}.`;
    throw new LogvolError('misaligned', message, { option: 'time' });
  }
  const dates = readDates(table, source, dateOrder);
  const { rows, warnings } = rowsInOrder(table, source, dates);
  return {
    table,
    dates,
    rows,
    warnings: [...table.warnings, ...warnings],
    zone: () => localTimes(table, source, dates, () => rows, { time, dateOrder }).zone,
    numbers(column) {
      const read = readNumbers(table, column, decimal);
      checkValuesHaveDates(table, dates, read);
      return read;
    },
  };
}
