import type { Choice, DecimalMark, Table } from './types';

/** Rows of text cells, before titles, header and footers are told from data. Empty rows are left out. */
export interface Grid {
  readonly rows: number;
  /** The number of cells in a row, empty ones included. */
  width(row: number): number;
  /** Without quotes or outer blanks; empty beyond the row's end. */
  cell(row: number, column: number): string;
  cells(row: number): string[];
  line(row: number): number;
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
