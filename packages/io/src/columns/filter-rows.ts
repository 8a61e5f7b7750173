import { LogvolError } from '@logvol/core';
import { mapNamed, named, say } from '@logvol/core/internal/options';
import { list, quote } from '../phrases';
import type { SeriesOptions, SeriesSet, Table } from '../types';
import { findColumn } from './find-column';

export function someRows(table: Table, rows: Uint32Array): Table {
  return {
    ...table,
    rows: rows.length,
    cell: (row, at) => table.cell(rows[row], at),
    line: (row) => table.line(rows[row]),
  };
}

function keepRows(table: Table, key: string, value: string): Table {
  const column = findColumn(table, key, 'where');
  const wanted = value.trim();
  const rows = new Uint32Array(table.rows);
  const seen = new Set<string>();
  let count = 0;
  for (let row = 0; row < table.rows; row++) {
    const cell = table.cell(row, column);
    if (cell === wanted) rows[count++] = row;
    else if (seen.size < 10_000) seen.add(cell);
  }
  if (count === 0) {
    const alike = [...seen].filter((cell) => cell.toLowerCase() === wanted.toLowerCase());
    if (alike.length === 1) return keepRows(table, key, alike[0]);
    throw new LogvolError(
      'invalid-option',
      say`No row of ${table.name} has ${quote(wanted)} in column ${quote(table.columns[column])}. Give
        ${named('where')} one of its values: ${list([...seen], 20)}.`,
      { option: 'where' },
    );
  }
  return someRows(table, rows.subarray(0, count));
}

/** The part of a table in which each named column has the given text. Case matters only if it has to. */
export function filterRows(table: Table, where: Readonly<Record<string, string>> = {}): Table {
  return Object.entries(where).reduce((rest, [key, value]) => keepRows(rest, key, String(value)), table);
}

/** The key of a series set that repeats its filter, if it had one. */
export const filterOf = ({ where = {} }: SeriesOptions): Pick<SeriesSet, 'where'> =>
  Object.keys(where).length > 0 ? { where: mapNamed(where, String) } : {};
