import { cellType } from '../cells/cell-type';
import type { Grid } from '../grid';
import { checkLimit } from '../limits';
import { pause } from '../pause';
import type { ReadOptions } from '../types';
import { cellText, type Shared } from './cell-text';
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
): Promise<{ grid: Grid; size: number }> {
  const [starts, ends, numbers]: number[][] = [[], [], []];
  let [left, right, number, size, seen] = [Infinity, 0, 0, 0, 0];
  for (const { tag, body, start } of rowsOf(xml)) {
    number = Number(reference(tag)) || number + 1;
    checkLimit(file, 'rows', ++seen);
    if (seen % 20_000 === 0) await pause(options, start, xml.length);
    let [filled, numeric] = [false, false];
    for (const [column, cell] of placedCells(body)) {
      checkLimit(file, 'columns', column + 1);
      if (numeric && column >= left && column < right) continue;
      const text = cellText(cell, shared);
      if (text === '') continue;
      [left, right, filled] = [Math.min(left, column), Math.max(right, column + 1), true];
      numeric ||= cellType(text) === 'number';
    }
    if (!filled) continue;
    if (numeric) size++;
    starts.push(start);
    ends.push(start + body.length);
    numbers.push(number);
  }
  const placed = (row: number): Generator<[number, Element]> =>
    placedCells(xml.slice(starts[row], ends[row]));
  const grid: Grid = {
    rows: starts.length,
    width: () => right - left,
    cell: (row, wanted) => {
      for (const [column, cell] of placed(row)) if (column === left + wanted) return cellText(cell, shared);
      return '';
    },
    cells: (row) => {
      const cells = new Array<string>(right - left).fill('');
      for (const [column, cell] of placed(row))
        if (column >= left && column < right) cells[column - left] = cellText(cell, shared);
      return cells;
    },
    line: (row) => numbers[row],
  };
  return { grid, size };
}
