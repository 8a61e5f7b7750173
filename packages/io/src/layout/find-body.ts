import { cellType, commonType, type CellType } from '../cells/cell-type';
import type { Grid } from '../grid';
import { spread } from '../spread';

/** What the data rows of a grid have in common. */
export interface Profile {
  readonly width: number;
  readonly types: readonly CellType[];
  /** The first column of dates written as text, or -1. */
  readonly dateColumn: number;
  /** Whether the last cell is all but always there, so that a shorter row is damaged. */
  readonly rigid: boolean;
}

/** A number or date with a slip in it. Its row is kept, to be reported, and not passed over as a title or footer. */
function looksMistyped(cell: string): boolean {
  if (/^(#[A-Z/0]+[!?]|#{3,}|[-+]?(inf|infinity|∞)|([a-z]+ |[<>~≈*] ?)-?\d*[.,]\d+)$/i.test(cell))
    return true;
  const digits = cell.replace(/\D/g, '').length;
  return /^[-+]?[\dOl]?[\d.,]/.test(cell) && digits >= 3 && cell.replace(/[\d.,:/ +-]/g, '').length <= 2;
}

/** Whether a row's first cell opens a comment. Spreadsheets' errors, such as #N/A, and labels such as #12 do not. */
export function isComment(cell: string): boolean {
  return cell.charCodeAt(0) === 35 && /^#(?![A-Z/0]+[!?]$|N\/?[AVD]\b|\d|##+$)/.test(cell);
}

export function profileOf(grid: Grid): Profile {
  const holdsData = (cell: string): boolean => ['number', 'date'].includes(cellType(cell));
  const sample = spread(grid.rows, 24).map((row) => grid.cells(row));
  const data = sample.filter((cells) => cells.some(holdsData));
  const counts = new Map<number, number>();
  for (const { length } of data) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  const usual = data.filter((cells) => cells.length === width);
  const types = Array.from({ length: width }, (_, column): CellType => {
    const cells = usual.map((row) => row[column]);
    return cells.filter((cell) => cellType(cell) === 'date').length >= cells.length / 4
      ? 'date'
      : commonType(cells);
  });
  const rigid = count >= 0.8 * data.length && usual.every((cells) => cells[width - 1] !== '');
  return { width, types, dateColumn: types.indexOf('date'), rigid: rigid && types[width - 1] === 'number' };
}

/**
 * `values` for a data row with a number, `gaps` for one with none, `other` for titles, headers and notes.
 * In a table without numbers, a date is enough.
 */
function rowKind(
  cells: readonly string[],
  { types, dateColumn, width }: Profile,
): 'values' | 'gaps' | 'other' {
  const values = cells.filter((_, column) => types[column] === 'number');
  const numbers = values.filter((cell) => cellType(cell) === 'number' || looksMistyped(cell)).length;
  if (isComment(cells[0])) return 'other';
  if (dateColumn >= 0) {
    const date = cells[dateColumn] ?? '';
    if (cellType(date) === 'date') return numbers > 0 || !types.includes('number') ? 'values' : 'gaps';
    return numbers > 0 && looksMistyped(date) ? 'values' : 'other';
  }
  const texts = values.filter((cell) => cellType(cell) !== 'missing').length - numbers;
  const labelled = types[0] === 'number' && cellType(cells[0]) === 'text' && !looksMistyped(cells[0]);
  if (labelled || texts > numbers || cells.length <= width / 2) return 'other';
  return numbers > 0 ? 'values' : cells.some((cell) => cell !== '') ? 'gaps' : 'other';
}

/** Whether a row numbers the columns, 0, 1, 2 or 1, 2, 3, as data frames without names do. */
function numbersColumns(cells: readonly string[], next: readonly string[]): boolean {
  const labels = cells[0] === '' ? cells.slice(1) : cells;
  const counted = labels.every((cell, i) => cell === String(i + (labels[0] === '1' ? 1 : 0)));
  return counted && cells.length > 1 && next.some((cell) => /[.,]/.test(cell));
}

/** The first data row, and the row after the last. */
export function findBody(grid: Grid, profile: Profile): { first: number; end: number } {
  const kind = (row: number): string => rowKind(grid.cells(row), profile);
  let first = 0;
  while (first < grid.rows && kind(first) !== 'values') first++;
  if (first + 1 < grid.rows && numbersColumns(grid.cells(first), grid.cells(first + 1))) first++;
  else while (first > 0 && first < grid.rows && kind(first - 1) === 'gaps') first--;
  let end = grid.rows;
  while (end > first && kind(end - 1) !== 'values') end--;
  while (end < grid.rows && kind(end) === 'gaps') end++;
  return { first, end };
}
