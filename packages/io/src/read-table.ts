import { LogvolError } from '@logvol/core';
import { cellsOf } from './columns/quick-values';
import { isPacked, readFormat } from './formats/read-format';
import { findLayout } from './layout/find-layout';
import { printable } from './phrases';
import { checkOptions } from './series/check-options';
import type { ReadOptions, Table } from './types';

/** Finds the table in a file's bytes or text. Cells are parsed later, and only those of the columns in use. */
export async function readTable(input: Uint8Array | string, given: ReadOptions = {}): Promise<Table> {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw new LogvolError('invalid-option', "Pass the file's content, as a Uint8Array or a string.");
  }
  const options = checkOptions(given, 'readTable');
  options.signal?.throwIfAborted();
  const name = printable(options.name ?? 'the input', 1000);
  const bytes =
    typeof input === 'string' ? input : new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // Unpacking and indexing each count from the start. Each takes half of what is left, so that progress only rises.
  let [base, share, last] = [0, typeof bytes !== 'string' && isPacked(bytes) ? 0.5 : 1, 0];
  const onProgress: ReadOptions['onProgress'] = ({ done, total }) => {
    if (done / total < last) [base, share] = [base + share, share / 2];
    last = done / total;
    options.onProgress?.({ done: Math.floor((base + share * last) * bytes.length), total: bytes.length });
  };
  const sheet = await readFormat(bytes, name, { ...options, onProgress }).finally(() =>
    options.onProgress?.({ done: bytes.length, total: bytes.length }),
  );
  const { grid, choices, usualDecimal, unit } = sheet;
  const layout = findLayout(sheet, name, options.header);
  const { body } = layout;
  const table: Table = {
    name,
    columns: layout.columns,
    ...(layout.headerRows && { headerRows: layout.headerRows }),
    rows: body.length,
    choices: [...choices, ...layout.choices],
    warnings: layout.warnings,
    unit,
    usualDecimal,
    cell: cellsOf(grid, body),
    line: (row) => grid.line(body[row]),
  };
  return sheet.from1904 ? (await import('./workbook/dates-from-1904')).withDatesFrom1904(table) : table;
}
