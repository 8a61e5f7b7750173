import type { TestResult } from '@logvol/core';
import { outerProducts } from '@logvol/core/internal/statistics';
import { chiSquaredTail } from '@logvol/distributions';
import { invertSymmetric, symmetricEigen } from '@logvol/linalg';
import { total } from '@logvol/linalg/internal';
import { blocksOf, readRow, type Columns } from './columns';

const LAGS = 5;
const LEAST_ROWS = 50;

/** e_t = M^−½ D⁻¹ z_t of the complete rows, row by row. D scales z to unit mean squares, and M is then Σ z zᵀ / N. */
function whiten(columns: Columns, count: number): Float64Array {
  const n = columns.length;
  const sums = outerProducts(columns.map((z) => z.map((value) => value || 0)));
  const sizes = columns.map((_, i) => Math.sqrt(sums[i * n + i]));
  const { values, vectors } = symmetricEigen(
    sums.map((sum, k) => sum / (sizes[Math.floor(k / n)] * sizes[k % n])),
    n,
  );
  const root = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < n; k++) {
        root[i * n + j] +=
          (vectors[i * n + k] * vectors[j * n + k] * Math.sqrt(count / values[k])) / sizes[j];
      }
    }
  }
  const e = new Float64Array(count * n);
  const row = new Float64Array(n);
  for (let t = 0, at = 0; at < e.length; t++) {
    if (!readRow(columns, t, row)) continue;
    for (let i = 0; i < n; i++, at++) for (let j = 0; j < n; j++) e[at] += root[i * n + j] * row[j];
  }
  return e;
}

/** Σ_{i<j} Y_ij,t Y_ij,s for Y_ij = e_i e_j, in one pass over the series. */
function agreement(e: Float64Array, n: number, t: number, s: number): number {
  let before = 0;
  let sum = 0;
  for (let i = 0; i < n; i++) {
    const product = e[t * n + i] * e[s * n + i];
    sum += before * product;
    before += product;
  }
  return sum;
}

/**
 * The test of Engle and Sheppard (2001): with constant correlations, the products Y of the whitened residuals do
 * not depend on their lags. This is its score form, which allows for fat tails and for dependence between pairs:
 *
 *     g_tl = Σ_{i<j} Y_ij,t Y_ij,t−l + bias,   (Σ g_t)ᵀ (Σ g_t g_tᵀ)⁻¹ (Σ g_t) ~ χ²(5)
 *
 * Whitening makes each Y sum to 0, which takes Σ Y² / (N (N − 1)) from every such product; `bias` gives it back.
 */
export function constancyTest(columns: Columns, count: number, inPairs: boolean): TestResult | null {
  if (count < LEAST_ROWS) return null;
  const scores = Array.from({ length: LAGS }, () => new Float64Array(count - LAGS));
  for (const places of blocksOf(columns.length, inPairs)) {
    const n = places.length;
    const block = places.map((i) => columns[i]);
    const e = whiten(block, count);
    let bias = 0;
    for (let t = 0; t < count; t++) bias += agreement(e, n, t, t) / (count * (count - 1));
    for (let lag = 1; lag <= LAGS; lag++) {
      const score = scores[lag - 1];
      for (let t = LAGS; t < count; t++) score[t - LAGS] += agreement(e, n, t, t - lag) + bias;
    }
  }
  const inverse = invertSymmetric(outerProducts(scores), LAGS);
  if (inverse === null) return null;
  const sums = scores.map(total);
  const statistic = inverse.reduce(
    (sum, entry, k) => sum + entry * sums[Math.floor(k / LAGS)] * sums[k % LAGS],
    0,
  );
  return { statistic, pValue: chiSquaredTail(statistic, LAGS) };
}
