import { LogvolError } from '@logvol/core';
import { wrongArgument } from '@logvol/core/internal/options';
import { quote } from './phrases';
import type { CsvColumn } from './types';

const rowsPerChunk = 4096;

/** Control characters but for tabs and line ends, and the marks that turn the direction of text. */
const controls = /[^\P{Cc}\t\n\r]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Blanks replace what a terminal would act on. A leading apostrophe keeps a spreadsheet from running a formula. */
function textCell(raw: string): string {
  const text = raw.replace(controls, ' ');
  const safe = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function cell(value: number | string): string {
  if (typeof value === 'string') return textCell(value);
  return Number.isNaN(value) ? '' : String(value);
}

function* chunks(columns: readonly CsvColumn[], rows: number): Generator<string> {
  yield `${columns.map(({ name }) => textCell(name)).join(',')}\n`;
  for (let start = 0; start < rows; start += rowsPerChunk) {
    let chunk = '';
    for (let row = start; row < Math.min(rows, start + rowsPerChunk); row++) {
      // A lone empty cell is quoted, or readers would skip it as an empty line.
      chunk += `${columns.map(({ values }) => cell(values[row])).join(',') || '""'}\n`;
    }
    yield chunk;
  }
}

const isColumn = (column?: CsvColumn): boolean =>
  typeof column?.name === 'string' &&
  typeof column.values === 'object' &&
  Number.isInteger(column.values?.length);

/** Columns of equal length as CSV, in chunks to be written one after another. NaN is an empty cell. */
export function formatCsv(columns: readonly CsvColumn[]): Iterable<string> {
  if (!Array.isArray(columns) || !columns.every(isColumn)) {
    throw wrongArgument(
      'formatCsv',
      "a list of columns, such as [{ name: 'sigma', values: fit.sigma }]",
      columns,
    );
  }
  const rows = columns[0]?.values.length ?? 0;
  const odd = columns.find(({ values }) => values.length !== rows);
  if (odd) {
    const message = `Column ${quote(odd.name)} has ${odd.values.length} values, but ${quote(columns[0].name)} has ${rows}. Give each column one value a row.`;
    throw new LogvolError('misaligned', message);
  }
  return { [Symbol.iterator]: () => chunks(columns, rows) };
}
