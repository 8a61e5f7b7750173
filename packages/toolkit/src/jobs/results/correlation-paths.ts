import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { CorrelationPath, Matrix } from '@logvol/dcc';

type Pair = readonly [string, string];

/** The pairs grow with the square of the series, so beyond this many only their mean is given unasked. */
const MOST_SERIES = 10;

function meanOffDiagonal(matrix: Matrix): number {
  let sum = 0;
  for (let i = 1; i < matrix.length; i++) for (let j = 0; j < i; j++) sum += matrix[i][j];
  return (2 * sum) / (matrix.length * (matrix.length - 1));
}

export function checkPairs(pairs: readonly Pair[], names: readonly string[]): void {
  const bad = pairs.find(([a, b]) => a === b || !names.includes(a) || !names.includes(b));
  if (bad === undefined) return;
  const message = say`${named('pairs')} has ${bad.join(':')}. Give two different series of the fit, as in
    ${names[0]}:${names[1]}.`;
  throw new LogvolError('invalid-option', message, { option: 'pairs' });
}

export function defaultPairs(names: readonly string[]): Pair[] | undefined {
  if (names.length > MOST_SERIES) return undefined;
  return names.flatMap((first, i) => names.slice(i + 1).map((second): Pair => [first, second]));
}

/** Correlations on each row, as named columns. */
export function correlationPaths(
  path: CorrelationPath,
  names: readonly string[],
  pairs: readonly Pair[] | undefined = defaultPairs(names),
): Record<string, Float64Array> {
  if (pairs === undefined) {
    const means: number[] = [];
    for (const matrix of path.matrices()) means.push(meanOffDiagonal(matrix));
    return { meanCorrelation: Float64Array.from(means) };
  }
  return Object.fromEntries(pairs.map(([a, b]) => [`correlation[${a}:${b}]`, path.pair(a, b)]));
}
