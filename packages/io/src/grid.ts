import type { Choice, DecimalMark, Table } from './types';

/** Where some cells lie in a text, with any outer blanks. An empty span says nothing of its cell. */
export interface Spans {
  readonly text: string;
  readonly from: Uint32Array;
  readonly to: Uint32Array;
}

/** Rows of text cells, before titles, header and footers are told from data. Empty rows are left out. */
export interface Grid {
  readonly rows: number;
  /** The number of cells in a row, empty ones included. */
  width(row: number): number;
  /** Without quotes or outer blanks; empty beyond the row's end. */
  cell(row: number, column: number): string;
  cells(row: number): string[];
  line(row: number): number;
  /** A column's cells on these rows, for parsers that need no string of each. */
  spans?(rows: Uint32Array, column: number): Spans | null;
  /** Whether a row's first character is a digit. It may answer false for any. */
  startsWithDigit?(row: number): boolean;
}

/** What the reader of any format hands on. */
export interface Sheet {
  readonly grid: Grid;
  /** The columns' names, if the format gives them; then every row of the grid is data. */
  readonly names?: readonly string[];
  readonly unit: Table['unit'];
  readonly choices: readonly Choice[];
  readonly usualDecimal: DecimalMark | null;
  /** Whether day numbers count from 1904, as in some workbooks. */
  readonly from1904?: boolean;
}
