import type { CorrelationKind } from '../src';

type Rows = number[][];

const isComplete = (row: number[]): boolean => !row.some(Number.isNaN);
const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
const scaled = (q: Rows): Rows =>
  q.map((row, i) => row.map((entry, j) => entry / Math.sqrt(q[i][i] * q[j][j])));

function sampleCorrelations(rows: Rows): Rows {
  const kept = rows.filter(isComplete);
  const means = kept[0].map((_, i) => total(kept.map((row) => row[i])) / kept.length);
  return scaled(
    means.map((m, i) => means.map((w, j) => total(kept.map((row) => (row[i] - m) * (row[j] - w))))),
  );
}

/** The normal log-density as a product of conditional ones, by Gaussian elimination. */
function logDensity(r: Rows, z: number[]): number {
  if (z.length === 0) return 0;
  const rest = r
    .slice(1)
    .map((row) => row.slice(1).map((entry, j) => entry - (row[0] * r[0][j + 1]) / r[0][0]));
  const left = z.slice(1).map((value, i) => value - (r[i + 1][0] * z[0]) / r[0][0]);
  return -0.5 * (Math.log(2 * Math.PI * r[0][0]) + z[0] ** 2 / r[0][0]) + logDensity(rest, left);
}

/** ln Γ by Stirling's series, far enough up. */
function logGamma(x: number): number {
  if (x < 50) return logGamma(x + 1) - Math.log(x);
  return (
    (x - 0.5) * Math.log(x) -
    x +
    Math.log(2 * Math.PI) / 2 +
    1 / (12 * x) -
    1 / (360 * x ** 3) +
    1 / (1260 * x ** 5)
  );
}

/** The t log-density of variance 1, with the determinant and the distance read off the normal one. */
function logStudent(r: Rows, z: number[], nu: number): number {
  const n = z.length;
  const peak = logDensity(
    r,
    z.map(() => 0),
  );
  const distance = 2 * (peak - logDensity(r, z));
  return (
    peak +
    logGamma((nu + n) / 2) -
    logGamma(nu / 2) -
    (n / 2) * Math.log((nu - 2) / 2) -
    ((nu + n) / 2) * Math.log(1 + distance / (nu - 2))
  );
}

/** The model as its formulas read, with a matrix for each row and nothing shared with the package. */
export function plain(
  series: readonly ArrayLike<number>[],
  kind: CorrelationKind,
  { a, b, g = 0, nu }: { a: number; b: number; g?: number; nu?: number },
): { target: Rows; matrices: Rows[]; logLikelihood: number } {
  const z = Array.from(series[0], (_, t) => series.map((values) => values[t]));
  let diagonal = series.map(() => 1);
  const x = z.map((row) => {
    const driver = row.map((value, i) => (kind === 'cdcc' ? Math.sqrt(diagonal[i]) * value : value));
    diagonal = diagonal.map((q, i) => 1 - a - b + a * (isComplete(row) ? driver[i] ** 2 : q) + b * q);
    return driver;
  });
  const target = sampleCorrelations(x);
  const falls = (row: number[], i: number, j: number): number => Math.min(row[i], 0) * Math.min(row[j], 0);
  const kept = z.filter(isComplete);
  const negative = target.map((line, i) =>
    line.map((_, j) => total(kept.map((row) => falls(row, i, j))) / kept.length),
  );
  let q = target;
  const matrices = x.map((row) => {
    const r = scaled(q);
    const news = isComplete(row) ? row.map((u) => row.map((v) => u * v)) : kind === 'cdcc' ? q : r;
    q = q.map((line, i) => line.map((entry, j) => (1 - a - b) * target[i][j] + a * news[i][j] + b * entry));
    if (isComplete(row))
      q = q.map((line, i) => line.map((entry, j) => entry + g * (falls(row, i, j) - negative[i][j])));
    return r;
  });
  const density = (r: Rows, row: number[]): number => (nu ? logStudent(r, row, nu) : logDensity(r, row));
  const logLikelihood = total(z.map((row, t) => (isComplete(row) ? density(matrices[t], row) : 0)));
  return { target, matrices, logLikelihood };
}
