import type { Grid, Sheet } from '../grid';
import { checkLimit, limits } from '../limits';
import { pause } from '../pause';
import type { ReadOptions } from '../types';
import { farCells } from './far-cells';
import { findSeparator } from './find-separator';
import { blanks, cellAt, closingQuote, countCells, splitCells } from './split-cells';

const rowsPerPause = 100_000;
/** A quote that is still open this many characters later is a stray one. */
const longestCell = 10_000;
/** Up to this column, passing over the cells before it costs less than an index of them. */
const nearColumns = 32;

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0 && count <= limits.rows + 1; at = text.indexOf('\n', at + 1))
    count++;
  return count;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** Where a row ends: at the first line end outside a quoted cell. */
function quotedRowEnd(text: string, start: number, separator: string): number {
  let end = lineEnd(text, start);
  for (let at = start; ;) {
    const offset = text.slice(at, end).indexOf('"');
    if (offset < 0) return end;
    const open = at + offset;
    let before = open - 1;
    while (separator !== blanks && before >= start && text[before] === ' ') before--;
    const opensCell = before < start || text[before] === separator;
    const length = opensCell ? closingQuote(text.slice(open, open + longestCell), 0) : -1;
    at = open + 1;
    if (length < 0) continue;
    if (open + length > end) {
      const after = text[open + length + 1] ?? '\n';
      if (after !== separator && after !== '\r' && after !== '\n') continue;
      end = lineEnd(text, open + length);
    }
    at = open + length + 1;
  }
}

function isEmpty(row: string, separator: string): boolean {
  for (let i = 0; i < row.length; i++) {
    if (row.charCodeAt(i) > 32 && row[i] !== separator && row[i] !== '\u00a0') return false;
  }
  return true;
}

/** The text with `\n` or `\r\n` at every line end, and without a byte-order mark or an end-of-file mark. */
function tidy(text: string): string {
  const bare = text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  return /\r[^\r\n]/.test(bare) ? bare.replace(/\r\n?/g, '\n') : bare;
}

/** Indexes the rows of delimited text, at 14 bytes each. A cell is cut from the text only when it is asked for. */
export async function readDelimited(input: string, file: string, options: ReadOptions): Promise<Sheet> {
  const text = tidy(input);
  const capacity = countLines(text);
  checkLimit(file, 'rows', capacity - 1);
  const { separator, start, choice } = findSeparator(text, options.separator);
  const starts = new Uint32Array(capacity);
  const ends = new Uint32Array(capacity);
  const lines = new Uint32Array(capacity);
  const widths = new Uint16Array(capacity);
  let [rows, at, line] = [0, start, start > 0 ? 2 : 1];

  const indexRows = (count: number): void => {
    for (let i = 0; i < count && at < text.length; i++) {
      let row = text.slice(at, lineEnd(text, at));
      const quoted = row.includes('"');
      if (quoted) row = text.slice(at, quotedRowEnd(text, at, separator));
      if (!isEmpty(row, separator)) {
        const width = countCells(row, separator, limits.columns + 1);
        if (width > limits.columns) checkLimit(file, 'columns', width, line);
        starts[rows] = at;
        ends[rows] = at + row.length;
        lines[rows] = line;
        widths[rows++] = width;
      }
      line += quoted ? countLines(row) : 1;
      at += row.length + 1;
    }
  };
  for (indexRows(rowsPerPause); at < text.length; indexRows(rowsPerPause)) {
    await pause(options, at, text.length);
  }

  const farCell = farCells((row) => text.slice(starts[row], ends[row]), separator);
  const grid: Grid = {
    rows,
    width: (row) => widths[row],
    cell: (row, column) =>
      column < nearColumns || separator === blanks
        ? cellAt(text.slice(starts[row], ends[row]), separator, column)
        : farCell(row, column),
    cells: (row) => splitCells(text.slice(starts[row], ends[row]), separator, limits.columns),
    line: (row) => lines[row],
  };
  return { grid, choices: [choice], usualDecimal: separator === ';' ? ',' : '.', unit: 'line' };
}
