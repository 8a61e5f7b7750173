import { pause } from '../pause';
import type { ReadOptions } from '../types';
import { isFigure, type StoredRows } from '../workbook/choose-sheet';
import { FormulaTally, uncalculated } from '../workbook/formula-tally';
import type { Shows } from '../workbook/number-format';
import { numberCell, type Stored } from '../workbook/stored-cell';
import { kinds, records, StringReader, type CodePage } from './records';

/** What the sheets of a workbook have in common. */
export interface Book {
  readonly strings: readonly string[];
  readonly styles: readonly (Shows | null)[];
  readonly codePage: CodePage;
}

const lastColumn = 255;
const errors: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};
const results = { text: 0, logical: 1, error: 2, empty: 3 };
const scratch = new DataView(new ArrayBuffer(8));

/** An RK number: 30 bits of a whole number or of the top of a double, perhaps in hundredths. */
function shortNumber(bits: number): number {
  scratch.setInt32(0, bits & ~3);
  const value = bits & 2 ? bits >> 2 : scratch.getFloat64(0);
  return bits & 1 ? value / 100 : value;
}

function logical(value: number, isError: boolean): string {
  return isError ? (errors[value] ?? '#VALUE!') : value === 0 ? 'FALSE' : 'TRUE';
}

function storedRows(byLine: readonly Stored[][]): StoredRows {
  const lines = byLine.flatMap((_, line) => [line]);
  const rows = lines.map((line) => byLine[line]);
  const left = rows.reduce((least, row) => Math.min(least, row.findIndex(Boolean)), lastColumn);
  const width = rows.reduce((most, row) => Math.max(most, row.length - left), 0);
  const cell = (row: number, column: number): Stored => rows[row][left + column] ?? '';
  return {
    rows: rows.length,
    width,
    size: rows.filter((row) => row.some(isFigure)).length,
    cell,
    cells: (row) => Array.from({ length: width }, (_, column) => cell(row, column)),
    line: (row) => lines[row] + 1,
  };
}

/** The cells of the sheet whose records begin at `start`. Throws a RangeError if they are damaged. */
export async function readCells(
  stream: Uint8Array,
  start: number,
  { strings, styles, codePage }: Book,
  options: ReadOptions,
): Promise<StoredRows> {
  const byLine: Stored[][] = [];
  const formulas: { row: number; column: number; likePlaceholder: boolean }[] = [];
  let [stale, seen] = [false, 0];
  const put = (row: number, column: number, cell: Stored | undefined): void => {
    if (cell === undefined || column > lastColumn) throw new RangeError('A cell points nowhere.');
    if (cell !== '') (byLine[row] ??= [])[column] = cell;
  };

  for (const { kind, data, pieces } of records(stream, start)) {
    if (++seen % 200_000 === 0) await pause(options, data.byteOffset - stream.byteOffset, stream.length);
    const u16 = (at: number): number => data.getUint16(at, true);
    const here = (cell: Stored | undefined): void => put(u16(0), u16(2), cell);
    const number = (value: number, styleAt = 4): Stored => numberCell(String(value), styles[u16(styleAt)]);
    const text = (at: number): string => new StringReader(pieces, at, codePage).string(2);
    switch (kind) {
      case kinds.number:
        here(number(data.getFloat64(6, true)));
        break;
      case kinds.shortNumber:
        here(number(shortNumber(data.getInt32(6, true))));
        break;
      case kinds.shortNumbers:
        for (let at = 4, column = u16(2); at + 6 < data.byteLength; at += 6)
          put(u16(0), column++, number(shortNumber(data.getInt32(at + 2, true)), at));
        break;
      case kinds.sharedLabel:
        here(strings[data.getUint32(6, true)]);
        break;
      case kinds.label:
      case kinds.richLabel:
        here(text(6));
        break;
      case kinds.logical:
        here(logical(data.getUint8(6), data.getUint8(7) === 1));
        break;
      case kinds.formula: {
        // A result that is no number is marked by the bits of a NaN.
        const [value, result] = [data.getFloat64(6, true), u16(12) === 0xffff ? data.getUint8(6) : null];
        formulas.push({
          row: u16(0),
          column: u16(2),
          likePlaceholder: value === 0 || result === results.empty,
        });
        if (result === null) here(number(value));
        else if (result === results.logical || result === results.error)
          here(logical(data.getUint8(8), result === results.error));
        break;
      }
      case kinds.formulaText: {
        const formula = formulas.at(-1);
        if (formula) put(formula.row, formula.column, text(0));
        break;
      }
      case kinds.uncalculated:
        stale = true;
    }
  }

  const tally = new FormulaTally(stale);
  for (const { column, likePlaceholder } of formulas) tally.add(column, likePlaceholder);
  for (const { row, column } of formulas) if (tally.neverCalculated(column)) put(row, column, uncalculated);
  return storedRows(byLine);
}
