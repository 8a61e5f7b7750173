import type { Warning } from '@logvol/core';
import type { DateColumn } from '../columns/read-dates';
import type { NumberColumn } from '../columns/read-numbers';
import type { Choice, SeriesKind, Table } from '../types';

/** The typed columns that the options ask for, before any transform. */
export interface Selection {
  /** The table after `where`; all row numbers refer to it. */
  readonly table: Table;
  readonly columns: readonly NumberColumn[];
  readonly regressors: readonly (readonly [key: string, values: Float64Array])[];
  readonly dates: DateColumn | null;
  /** The rows in time order. */
  readonly rows: Uint32Array;
  /** The series' places among the columns, and their values and rows before any were taken by period. */
  readonly whole: Pick<Selection, 'columns' | 'rows'> & { readonly places: readonly number[] };
  readonly kind: SeriesKind;
  readonly choices: Choice[];
  readonly warnings: Warning[];
  inRange(row: number): boolean;
}
