import type { Path, RowData } from '@logvol/core';
import { calendarOf, ownColumn } from '@logvol/core/internal/data';
import { meanPresent } from '@logvol/linalg/internal';
import { Board } from './board';
import { isInMean } from './links';
import type { System } from './system';

/** The user's rows for one equation, with a column for each of its links, and its own values of an observed series. */
export function withLinks(
  { margins, names }: System,
  place: number,
  data: RowData,
  column: (link: number) => Float64Array,
): RowData {
  const { dates, x } = data;
  const columns = margins[place].links.map((link, k): [string, ArrayLike<number>] => [
    link.column,
    column(k),
  ]);
  const { observed } = margins[place].alone;
  const own = observed !== undefined && x?.[ownColumn(observed, names[place])];
  if (own) columns.push([observed, own]);
  return { dates, ...calendarOf(data), x: { ...x, ...Object.fromEntries(columns) } };
}

function columnOf(read: (row: number) => number, length: number): Float64Array {
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = read(row);
  return values;
}

/** Each equation's rows, with the links that these paths give. */
export function dataFromPaths(system: System, paths: readonly Path[], data: RowData): RowData[] {
  const { length } = paths[0].returns;
  const constants = paths.map(({ state }) => state.constants);
  const { readers } = new Board(system, constants, length).writePaths(paths);
  return paths.map((_, i) => withLinks(system, i, data, (k) => columnOf(readers[i][k], length)));
}

/** The same before there are residuals: the links of the means, with zeros for those of the variances. */
export function dataFromReturns(
  system: System,
  series: readonly Float64Array[],
  data: RowData,
  means?: readonly (number | undefined)[],
): RowData[] {
  const { length } = series[0];
  const unknown = new Float64Array(length).fill(NaN);
  const constants = series.map((returns, i) => ({ meanReturn: means?.[i] ?? meanPresent(returns) }));
  const paths = series.map((returns) => ({ returns, residuals: unknown, sigma: unknown }));
  const { readers } = new Board(system, constants, length).writePaths(paths);
  return system.margins.map(({ links }, i) =>
    withLinks(system, i, data, (k) =>
      isInMean(links[k]) ? columnOf(readers[i][k], length) : new Float64Array(length),
    ),
  );
}
