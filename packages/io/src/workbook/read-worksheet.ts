import { checkLimit } from '../limits';
import { pause } from '../pause';
import type { ReadOptions } from '../types';
import { hasFormula, likePlaceholder, storedCell, type Shared } from './cell-text';
import { isFigure, type StoredRows } from './choose-sheet';
import { FormulaTally, uncalculated } from './formula-tally';
import type { Stored } from './stored-cell';
import { attributeNamed, elementsNamed, type Element } from './xml';

const [rowsOf, cellsOf] = ['row', 'c'].map(elementsNamed);
const reference = attributeNamed('r');

/** The column of a reference such as AB12, from 0; -1 if there is none. */
function columnOf(text: string): number {
  let column = 0;
  for (let i = 0; text.charCodeAt(i) >= 65; i++) column = 26 * column + (text.charCodeAt(i) & 31);
  return column - 1;
}

function* placedCells(row: string): Generator<[number, Element]> {
  let column = -1;
  for (const cell of cellsOf(row)) {
    column = Math.max(column + 1, columnOf(reference(cell.tag)));
    if (cell.body !== '') yield [column, cell];
  }
}

/** Indexes a sheet's rows and counts those with a number. Empty columns at either side are left out. */
export async function readWorksheet(
  xml: string,
  shared: Shared,
  file: string,
  options: ReadOptions,
): Promise<StoredRows> {
  const tally = new FormulaTally(shared.stale);
  const [starts, ends, numbers]: number[][] = [[], [], []];
  let [left, right, number, size, seen] = [Infinity, 0, 0, 0, 0];
  for (const { tag, body, start } of rowsOf(xml)) {
    number = Number(reference(tag)) || number + 1;
    checkLimit(file, 'rows', ++seen);
    if (seen % 20_000 === 0) await pause(options, start, xml.length);
    let [filled, numeric] = [false, false];
    for (const [column, cell] of placedCells(body)) {
      checkLimit(file, 'columns', column + 1);
      if (hasFormula(cell)) tally.add(column, likePlaceholder(cell));
      if (numeric && column >= left && column < right) continue;
      const stored = storedCell(cell, shared);
      if (stored === '') continue;
      [left, right, filled] = [Math.min(left, column), Math.max(right, column + 1), true];
      numeric ||= isFigure(stored);
    }
    if (!filled) continue;
    if (numeric) size++;
    starts.push(start);
    ends.push(start + body.length);
    numbers.push(number);
  }
  const placed = (row: number): Generator<[number, Element]> =>
    placedCells(xml.slice(starts[row], ends[row]));
  const value = (cell: Element, column: number): Stored =>
    tally.neverCalculated(column) && hasFormula(cell) ? uncalculated : storedCell(cell, shared);
  return {
    rows: starts.length,
    width: Math.max(right - left, 0),
    size,
    cell: (row, wanted) => {
      for (const [column, cell] of placed(row)) if (column === left + wanted) return value(cell, column);
      return '';
    },
    cells: (row) => {
      const cells = new Array<Stored>(right - left).fill('');
      for (const [column, cell] of placed(row))
        if (column >= left && column < right) cells[column - left] = value(cell, column);
      return cells;
    },
    line: (row) => numbers[row],
  };
}
