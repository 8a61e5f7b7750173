import type { Matrix } from '@logvol/dcc';
import { count, fixed } from './numbers';

const MOST_PAIRS = 15;
const EXTREMES = 3;

/** A row for each pair and a column for each matrix. Many pairs are shown by their mean and the first matrix's extremes. */
export function correlationRows(
  names: readonly string[],
  columns: readonly (readonly [heading: string, matrix: Matrix])[],
): string[][] {
  const pairs = names.flatMap((_, i) => names.slice(i + 1).map((_, k) => [i, i + 1 + k]));
  const row = ([i, j]: number[], lead = ''): string[] => [
    `${lead}${names[i]} and ${names[j]}`,
    ...columns.map(([, matrix]) => fixed(matrix[i][j], 3)),
  ];
  const headings = ['', ...columns.map(([heading]) => heading)];
  if (pairs.length <= MOST_PAIRS) return [headings, ...pairs.map((pair) => row(pair))];

  const [[, first]] = columns;
  pairs.sort(([i, j], [k, l]) => first[k][l] - first[i][j]);
  const mean = (matrix: Matrix): number =>
    pairs.reduce((sum, [i, j]) => sum + matrix[i][j], 0) / pairs.length;
  return [
    headings,
    [`Mean of ${count(pairs.length, 'pair')}`, ...columns.map(([, matrix]) => fixed(mean(matrix), 3))],
    ...pairs.slice(0, EXTREMES).map((pair) => row(pair, 'High: ')),
    ...pairs.slice(-EXTREMES).map((pair) => row(pair, 'Low:  ')),
  ];
}
