import { cellType } from '../cells/cell-type';
import type { Grid, Sheet } from '../grid';
import { checkLimit, limits } from '../limits';
import { pause } from '../pause';
import type { ReadOptions } from '../types';
import { farCells } from './far-cells';
import { findSeparator } from './find-separator';
import { plainSpans } from './plain-spans';
import { printedFrame, withoutBox } from './printed-frame';
import { blanks, cellAt, closingQuote, countCells, splitCells, trimmed } from './split-cells';

const rowsPerPause = 100_000;
/** Up to this column, passing over the cells before it costs less than an index of them. */
const nearColumns = 32;
/** Up to this column, passing over the characters before it costs less than searching for each separator. */
const spannedColumns = 4;

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0 && count <= limits.rows + 1; at = text.indexOf('\n', at + 1))
    count++;
  return count;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** Whether the lines after the one that a quote opens on are rows like it, so that the quote is a stray one. */
function enclosesRows(text: string, start: number, close: number, separator: string): boolean {
  const [own, ...inner] = text.slice(start, Math.min(close, start + 100_000)).split('\n', 5);
  const shape = (line: string): string[] => line.split(separator).map((cell) => cellType(cell.trim()));
  const types = shape(own.replaceAll('"', ''));
  const isRow = (line: string): boolean => {
    const others = shape(line);
    const agrees = (type: string, i: number): boolean =>
      type === others[i] && (type === 'date' || type === 'number');
    return others.length === types.length && types.some(agrees);
  };
  return inner.length > 2 && inner.slice(0, -1).every(isRow);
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
    const length = opensCell ? closingQuote(text, open) - open : -1;
    at = open + 1;
    if (length < 0) continue;
    if (open + length > end) {
      const after = text[open + length + 1] ?? '\n';
      if (after !== separator && after !== '\r' && after !== '\n') continue;
      if (enclosesRows(text, start, open + length, separator)) continue;
      end = lineEnd(text, open + length);
    }
    at = open + length + 1;
  }
}

function isEmpty(text: string, from: number, to: number, separatorCode: number): boolean {
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code > 32 && code !== separatorCode && code !== 0xa0) return false;
  }
  return true;
}

/** The text with `\n` or `\r\n` at every line end, and without a byte-order mark or an end-of-file mark. */
function tidy(text: string): string {
  const bare = text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  return bare.includes('\r') && /\r[^\r\n]/.test(bare) ? bare.replace(/\r\n?/g, '\n') : bare;
}

/** Indexes the rows of delimited text, at 15 bytes each. A cell is cut from the text only when it is asked for. */
export async function readDelimited(input: string, file: string, options: ReadOptions): Promise<Sheet> {
  const whole = withoutBox(tidy(input));
  const capacity = countLines(whole);
  checkLimit(file, 'rows', capacity - 1);
  const { separator: found, start, choice } = findSeparator(whole, options.separator);
  const frame = found === blanks && start === 0 ? printedFrame(whole) : null;
  const [text, separator] = frame === null ? [whole, found] : [frame, '\t'];
  const starts = new Uint32Array(capacity);
  const ends = new Uint32Array(capacity);
  const lines = new Uint32Array(capacity);
  const widths = new Uint16Array(capacity);
  // The first separator of a row lies at least this far into it.
  const leads = new Uint8Array(capacity);
  let [rows, at, line] = [0, start, start > 0 ? 2 : 1];

  const separatorCode = separator.charCodeAt(0);

  const addRow = (end: number, width: number): void => {
    if (width > limits.columns) checkLimit(file, 'columns', width, line);
    starts[rows] = at;
    ends[rows] = end;
    lines[rows] = line;
    widths[rows++] = width;
  };
  const indexAnyRows = (count: number): void => {
    for (let i = 0; i < count && at < text.length; i++) {
      let row = text.slice(at, lineEnd(text, at));
      const quoted = row.includes('"');
      if (quoted) row = text.slice(at, quotedRowEnd(text, at, separator));
      if (!isEmpty(text, at, at + row.length, separatorCode))
        addRow(at + row.length, countCells(row, separator, limits.columns + 1));
      line += quoted ? countLines(row) : 1;
      at += row.length + 1;
    }
  };
  const indexPlainRows = (count: number): void => {
    let next = text.indexOf(separator, at);
    for (let i = 0; i < count && at < text.length; i++) {
      const end = lineEnd(text, at);
      let width = 1;
      leads[rows] = Math.min(next - at, 255);
      for (; next >= 0 && next <= end; next = text.indexOf(separator, next + 1)) if (next < end) width++;
      if (!isEmpty(text, at, end, separatorCode)) addRow(end, width);
      line++;
      at = end + 1;
    }
  };
  // Without quotes every separator ends a cell, so no row need be cut from the text.
  const isPlain = separator !== blanks && !text.includes('"');
  const indexRows = isPlain ? indexPlainRows : indexAnyRows;
  for (indexRows(rowsPerPause); at < text.length; indexRows(rowsPerPause)) {
    await pause(options, at, text.length);
  }

  const farCell = farCells((row) => text.slice(starts[row], ends[row]), separator);
  const plainCell = (row: number, column: number): string => {
    const last = widths[row] - 1;
    if (column > last) return '';
    if (column >= nearColumns) return farCell(row, column);
    let from = starts[row];
    for (let skipped = 0; skipped < column; skipped++) from = text.indexOf(separator, from) + 1;
    return trimmed(text, from, column < last ? text.indexOf(separator, from) : ends[row]);
  };
  const anyCell = (row: number, column: number): string =>
    column < nearColumns || separator === blanks
      ? cellAt(text.slice(starts[row], ends[row]), separator, column)
      : farCell(row, column);
  const index = { text, separatorCode, starts, ends, leads, widths };
  const grid: Grid = {
    rows,
    width: (row) => widths[row],
    cell: isPlain ? plainCell : anyCell,
    cells: (row) => splitCells(text.slice(starts[row], ends[row]), separator, limits.columns),
    line: (row) => lines[row],
    spans: (some, column) => (isPlain && column < spannedColumns ? plainSpans(index, some, column) : null),
    startsWithDigit: (row) => isDigit(text.charCodeAt(starts[row])),
  };
  return { grid, choices: [choice], usualDecimal: separator === ';' ? ',' : '.', unit: 'line' };
}
