import { cellType } from '../cells/cell-type';
import { longestPart, namedPart, partChoice } from '../choose-part';
import type { Grid, Sheet } from '../grid';
import type { ReadOptions } from '../types';
import { uncalculated } from './formula-tally';
import { storedText, type Stored } from './stored-cell';

/** A sheet's rows that are not empty, without the empty columns at either side. */
export interface StoredRows {
  readonly rows: number;
  readonly width: number;
  /** The rows that hold a number. */
  readonly size: number;
  cell(row: number, column: number): Stored;
  cells(row: number): Stored[];
  line(row: number): number;
}

export interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  read(): Promise<StoredRows>;
}

const sampledRows = 200;

/** Whether a cell is a figure, which a date or a time of day is not. */
export function isFigure(cell: Stored): boolean {
  return typeof cell === 'string'
    ? cell === uncalculated || cellType(cell) === 'number'
    : cell.shows === 'elapsed';
}

/** Formats alone do not tell durations from times of day, but those mostly run one way, and are seldom all small. */
function holdsDurations(cells: readonly Stored[]): boolean {
  const times = cells.flatMap((cell) => (typeof cell === 'string' || cell.shows === 'date' ? [] : [cell]));
  const steps = times.slice(1).map(({ days }, i) => Math.sign(days - times[i].days));
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  if (Math.min(rises, falls) <= (rises + falls) / 4) return false;
  return times.filter(({ days, shows }) => shows === 'elapsed' || days < 1 / 24).length > times.length / 2;
}

function gridOf(stored: StoredRows, from1904: boolean): Grid {
  const sample = Array.from({ length: Math.min(stored.rows, sampledRows) }, (_, row) => stored.cells(row));
  const durations = (sample[0] ?? []).map((_, column) => holdsDurations(sample.map((row) => row[column])));
  const text = (cell: Stored, column: number): string => storedText(cell, from1904, durations[column]);
  return {
    rows: stored.rows,
    width: () => stored.width,
    cell: (row, column) => text(stored.cell(row, column), column),
    cells: (row) => stored.cells(row).map(text),
    line: stored.line,
  };
}

function datedRows(grid: Grid): number {
  let count = 0;
  for (let row = 0; row < grid.rows; row++)
    if (grid.cells(row).some((cell) => ['date', 'number'].includes(cellType(cell)))) count++;
  return count;
}

/** The sheet that was asked for, else the visible one with the most rows of numbers, or failing that of dates. */
export async function chooseSheet(
  tabs: readonly Tab[],
  from1904: boolean,
  file: string,
  options: ReadOptions,
): Promise<Sheet> {
  const asked = options.sheet === undefined ? null : namedPart(tabs, options.sheet, file);
  const parts: { name: string; hidden: boolean; grid: Grid; size: number }[] = [];
  for (const { name, hidden, read } of asked ? [asked] : tabs) {
    const stored = await read();
    parts.push({ name, hidden, grid: gridOf(stored, from1904), size: stored.size });
  }
  if (parts.every(({ size }) => size === 0)) for (const sheet of parts) sheet.size = datedRows(sheet.grid);
  const visible = parts.filter(({ hidden, size }) => !hidden && size > 1);
  const chosen = longestPart(visible.length > 0 ? visible : parts, file);
  const choice = partChoice('sheet', chosen.part.name, asked ? 'as asked' : chosen.reason);
  return { grid: chosen.part.grid, choices: [choice], usualDecimal: null, unit: 'row', from1904 };
}
