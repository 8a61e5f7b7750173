import { isoDayStart } from '../cells/parse-date';
import { shortDecimal } from '../cells/parse-number';
import type { Grid, Spans } from '../grid';
import type { DecimalMark, Table } from '../types';

/** The origin rides on `cell`, so that a table which is derived with other cells is not mistaken for its source. */
type Cells = Table['cell'] & { readonly origin?: { readonly grid: Grid; readonly body: Uint32Array } };

/** The `cell` of a table that consists of these rows of a grid. */
export function cellsOf(grid: Grid, body: Uint32Array): Cells {
  const cell: Table['cell'] = (row, column) => grid.cell(body[row], column);
  return Object.assign(cell, { origin: { grid, body } });
}

function spansOf({ cell, rows }: Table, column: number): Spans | null {
  const { origin }: Cells = cell;
  return origin?.body.length === rows ? (origin.grid.spans?.(origin.body, column) ?? null) : null;
}

/** A column's short decimals, as far as they can be had without a string of each. NaN on rows that need a closer look. */
export function quickNumbers(table: Table, column: number, mark: DecimalMark): Float64Array {
  const values = new Float64Array(table.rows);
  const spans = spansOf(table, column);
  if (!spans) return values.fill(NaN);
  const { text, from, to } = spans;
  const markCode = mark.charCodeAt(0);
  for (let row = 0; row < values.length; row++)
    values[row] = shortDecimal(text, from[row], to[row], markCode);
  return values;
}

/** Likewise its ISO days, if it starts with one. */
export function quickDays(table: Table, column: number): Float64Array {
  const clock = new Float64Array(table.rows);
  const isIso = table.rows > 0 && !Number.isNaN(isoDayStart(table.cell(0, column)));
  const spans = isIso ? spansOf(table, column) : null;
  if (!spans) return clock.fill(NaN);
  const { text, from, to } = spans;
  for (let row = 0; row < clock.length; row++) clock[row] = isoDayStart(text, from[row], to[row]);
  return clock;
}
