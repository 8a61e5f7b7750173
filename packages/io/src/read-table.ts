import { LogvolError } from '@logvol/core';
import { findLayout } from './layout/find-layout';
import { printable } from './phrases';
import { readSheet } from './read-sheet';
import type { ReadOptions, Table } from './types';

/** Finds the table in a file's bytes or text. Cells are parsed later, and only those of the columns in use. */
export async function readTable(input: Uint8Array | string, options: ReadOptions = {}): Promise<Table> {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw new LogvolError('invalid-option', "Pass the file's content, as a Uint8Array or a string.");
  }
  options.signal?.throwIfAborted();
  const name = printable(options.name ?? 'the input', 1000);
  const { grid, choices, usualDecimal } = await readSheet(input, name, options);
  const layout = findLayout(grid, name, options.header);
  const { body } = layout;
  return {
    name,
    columns: layout.columns,
    rows: body.length,
    choices: [...choices, ...layout.choices],
    usualDecimal,
    cell: (row, column) => grid.cell(body[row], column),
    line: (row) => grid.line(body[row]),
  };
}
