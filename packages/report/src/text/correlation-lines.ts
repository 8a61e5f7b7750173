import type { Matrix } from '@logvol/dcc';
import { table } from './layout';
import { count, fixed } from './numbers';

const MOST_PAIRS = 15;
const EXTREMES = 3;

/** A row for each pair and a column for each matrix. Many pairs are shown by their mean and the first matrix's extremes. */
export function correlationLines(
  names: readonly string[],
  columns: readonly (readonly [heading: string, matrix: Matrix])[],
): string[] {
  const pairs = names.flatMap((_, i) => names.slice(i + 1).map((_, k) => [i, i + 1 + k]));
  const row = ([i, j]: number[], lead = ''): string[] => [
    `${lead}${names[i]} and ${names[j]}`,
    ...columns.map(([, matrix]) => fixed(matrix[i][j], 3)),
  ];
  const headings = ['', ...columns.map(([heading]) => heading)];
  const align = `l${'r'.repeat(columns.length)}`;
  if (pairs.length <= MOST_PAIRS) return table([headings, ...pairs.map((pair) => row(pair))], align);

  const [[, first]] = columns;
  pairs.sort(([i, j], [k, l]) => first[k][l] - first[i][j]);
  const mean = (matrix: Matrix): number =>
    pairs.reduce((sum, [i, j]) => sum + matrix[i][j], 0) / pairs.length;
  return table(
    [
      headings,
      [`Mean of ${count(pairs.length, 'pair')}`, ...columns.map(([, matrix]) => fixed(mean(matrix), 3))],
      ...pairs.slice(0, EXTREMES).map((pair) => row(pair, 'High: ')),
      ...pairs.slice(-EXTREMES).map((pair) => row(pair, 'Low:  ')),
    ],
    align,
  );
}
