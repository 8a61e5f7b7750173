// A book as cells of text, for a table that its user edits. `readBook` has the last word on what they mean.
import { LogvolError, type Warning } from '@logvol/core';
import { parseNumber } from '../cells/parse-number';
import { findDateColumn } from '../columns/find-date-column';
import { findDecimal } from '../columns/find-decimal';
import { formatCsv } from '../format-csv';
import { printable } from '../phrases';
import type { DecimalMark, NamedFile, Table } from '../types';
import type { PositionCells } from './check-cells';
import { findPositions, type Places } from './find-positions';
import { isAmount, POSITION_PARTS, type Part } from './parts';
import { readPositions } from './read-positions';

/** Numbers get a decimal point and no grouping, since a cell no longer shows the file that it came from. */
function plainNumbers(table: Table, column: number, cells: string[], decimal?: DecimalMark): string[] {
  let mark: DecimalMark;
  try {
    ({ mark } = findDecimal(table, column));
  } catch (error) {
    if (decimal === undefined) throw error;
    mark = decimal;
  }
  return cells.map((cell) => {
    const value = parseNumber(cell, mark);
    return Number.isFinite(value) && !cell.includes('%') ? String(value) : cell;
  });
}

function cellsOf(table: Table, places: Partial<Places>, decimal?: DecimalMark): PositionCells[] {
  const columns = POSITION_PARTS.flatMap((part) => {
    const column = places[part] ?? -1;
    if (column < 0) return [];
    const cells = Array.from({ length: table.rows }, (_, row) => table.cell(row, column));
    return [[part, isAmount(part) ? plainNumbers(table, column, cells, decimal) : cells] as const];
  });
  return Array.from({ length: table.rows }, (_, row) =>
    Object.fromEntries(columns.map(([part, cells]) => [part, cells[row]])),
  );
}

/** What the reader says of the header alone, which it is shown above one sound position. */
async function headerWarnings({ name, columns }: Table, places: Places): Promise<Warning[]> {
  const filled = [places.name, Math.max(places.value, places.quantity)];
  const sample = columns.map((header, i) => ({ name: header, values: [filled.includes(i) ? '1' : ''] }));
  return (await readPositions({ name, content: [...formatCsv(sample)].join('') }, {})).warnings;
}

/** A long table of prices may have a name and a value too, but it is dated and repeats its names. */
function looksLikePrices(table: Table, { name }: Places): boolean {
  const names = new Set(Array.from({ length: table.rows }, (_, row) => table.cell(row, name)));
  return names.size <= table.rows / 4 && Boolean(findDateColumn(table, undefined));
}

/** The cells of a positions file, wrong ones too. One without the header of a book is the error `unknown-column`. */
export async function readPositionCells(
  { name, content }: NamedFile,
  decimal?: DecimalMark,
): Promise<{ rows: PositionCells[]; warnings: Warning[] }> {
  const { table, places } = await findPositions(content, printable(name, 1000), {});
  if (looksLikePrices(table, places)) {
    const message = `${table.name} repeats its names on many dates, as prices do. Add it to the price files.`;
    throw new LogvolError('unknown-column', message);
  }
  const warnings = [...table.warnings, ...(await headerWarnings(table, places))];
  return { rows: cellsOf(table, places, decimal), warnings };
}

/** A block copied from a spreadsheet, without a header, whose first column is `first`. Empty rows keep their place. */
export function pastedCells(text: string, first: Part, decimal?: DecimalMark): PositionCells[] {
  const lines = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const width = lines.reduce((most, { length }) => Math.max(most, length), 0);
  const parts = POSITION_PARTS.slice(POSITION_PARTS.indexOf(first)).slice(0, width);
  if (width > parts.length) {
    const message = `The pasted cells have ${width} columns, and there is room for ${parts.length}. Copy their header with them, or paste further left.`;
    throw new LogvolError('bad-value', message);
  }
  const table: Table = {
    name: 'the pasted cells',
    columns: parts,
    rows: lines.length,
    choices: [],
    warnings: [],
    unit: 'row',
    usualDecimal: null,
    cell: (row, column) =>
      (lines[row][column] ?? '')
        .trim()
        .replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"')),
    line: (row) => row + 1,
  };
  return cellsOf(table, Object.fromEntries(parts.map((part, i) => [part, i])), decimal);
}
