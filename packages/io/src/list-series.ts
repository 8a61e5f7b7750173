import { filterRows, someRows } from './columns/filter-rows';
import { findColumn } from './columns/find-column';
import { findDateColumn } from './columns/find-date-column';
import { isUnnamed, sampleColumn } from './columns/sample-column';
import { measureColumns } from './measures/read-measures';
import { selectSeries } from './select-series';
import { checkArguments, checkOptions } from './series/check-options';
import { chooseColumns } from './series/choose-columns';
import type { ColumnKey, SeriesOptions, SeriesSet, Table } from './types';

export interface ListOptions extends SeriesOptions {
  /** In a long table, the column whose text names the series of each row. */
  readonly by?: ColumnKey;
}

export interface ListedSeries {
  readonly column: string;
  /** The text in the column `by`, if there is one. */
  readonly group: string | null;
  /** Reads this series as if it were alone in the file. */
  select(options?: Pick<SeriesOptions, 'as' | 'x'>): SeriesSet;
  select(options: Pick<SeriesOptions, 'as' | 'x' | 'measures' | 'optionalMeasures'>): SeriesSet;
}

/** The rows of each text in a column, in the order in which the texts first appear. */
export function groupRows(table: Table, column: number): [group: string, part: Table][] {
  const groups = new Map<string, number[]>();
  let name: string | undefined;
  let rows: number[] = [];
  for (let row = 0; row < table.rows; row++) {
    const cell = table.cell(row, column);
    if (cell !== name) groups.set((name = cell), (rows = groups.get(cell) ?? []));
    rows.push(row);
  }
  return Array.from(groups, ([group, members]) => [group, someRows(table, Uint32Array.from(members))]);
}

/**
 * Each numeric column of a table, or each one that `column` names, for each group of rows. No series is read until it
 * is selected, so a fault in one leaves the others whole. In a wide table, a named column without values is listed too.
 */
export function listSeries(whole: Table, given: ListOptions = {}): ListedSeries[] {
  const { by, where, ...options } = checkArguments('listSeries', whole, given);
  const table = filterRows(whole, where);
  const labels = Object.keys(where ?? {}).map((key) => findColumn(table, key, 'where'));
  const grouping = by === undefined ? [] : [findColumn(table, by, 'by')];
  const parts = by === undefined ? [[null, table] as const] : groupRows(table, grouping[0]);
  const longest = parts.map(([, part]) => part).reduce((a, b) => (b.rows > a.rows ? b : a));
  const regressors = [
    ...(options.x ?? []).map((key) => findColumn(table, key, 'x')),
    ...measureColumns(table, options),
  ];
  const dates = findDateColumn(longest, options.time, { regressors });
  const taken = [...(dates?.columns ?? []), ...labels, ...grouping];

  // Identifiers are listed: each series stands alone here, and a stored batch resumes by the places in this list.
  const chosen = chooseColumns(table, options.column ?? 'all', taken, regressors, true).columns;
  const known = new Set([...chosen, ...taken, ...regressors]);
  const isBlank = (column: number): boolean =>
    !known.has(column) && !isUnnamed(table.columns[column]) && sampleColumn(table, column).length === 0;
  const isOpen = options.column === undefined && by === undefined;
  const columns = isOpen
    ? [...chosen, ...[...table.columns.keys()].filter(isBlank)].sort((a, b) => a - b)
    : chosen;
  // Without this, each column of a table that has no dates would search all the others for them again.
  const time = dates === null && by === undefined && !table.columns.includes('none') ? 'none' : options.time;

  return parts.flatMap(([group, part]) =>
    columns.map((column): ListedSeries => ({
      column: table.columns[column],
      group,
      select: (own = {}) =>
        selectSeries(part, {
          ...options,
          where,
          time,
          column: column + 1,
          ...checkOptions(own, 'selectSeries'),
        }),
    })),
  );
}
