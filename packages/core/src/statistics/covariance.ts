import type { Covariance, CovarianceKind } from '../contracts';
import { crossProducts, dot } from '@logvol/linalg/internal';

/** The number of lags that the `hac` covariance weighs: N^¼, rounded. */
export function hacLags(rows: number): number {
  return Math.round(rows ** 0.25);
}

/**
 * Σ_t s_t s_tᵀ + Σ_{l ≤ lags} (1 − l / (lags + 1)) Σ_t (s_t s_{t−l}ᵀ + s_{t−l} s_tᵀ), as a flat matrix.
 * Each column holds one element of s, and is 0 on rows that do not count.
 */
export function outerProducts(scores: readonly Float64Array[], lags = 0): Float64Array {
  const size = scores.length;
  const sums = crossProducts(scores, scores);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = sums[i * size + j];
      for (let lag = 1; lag <= lags; lag++) {
        sum += (1 - lag / (lags + 1)) * (dot(scores[i], scores[j], lag) + dot(scores[j], scores[i], lag));
      }
      sums[i * size + j] = sums[j * size + i] = sum;
    }
  }
  return sums;
}

/** A M Aᵀ for a symmetric M of the given size, and an A with that many columns. */
export function sandwich(bread: Float64Array, meat: Float64Array, size: number): Float64Array {
  const rows = size === 0 ? 0 : bread.length / size;
  const result = new Float64Array(rows * rows);
  const half = new Float64Array(size);
  for (let i = 0; i < rows; i++) {
    half.fill(0);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) half[b] += bread[i * size + a] * meat[a * size + b];
    }
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let b = 0; b < size; b++) sum += half[b] * bread[j * size + b];
      result[i * rows + j] = result[j * rows + i] = sum;
    }
  }
  return result;
}

/** The flat covariance of some named estimates. */
export interface CovarianceBlock {
  readonly names: readonly string[];
  readonly matrix: Float64Array;
}

/** Joins blocks that are uncorrelated with each other. An estimate without a positive variance is left out. */
export function joinCovariance(kind: CovarianceKind, blocks: readonly CovarianceBlock[]): Covariance {
  const entry = ({ names, matrix }: CovarianceBlock, i: number, j: number): number =>
    matrix[i * names.length + j];
  const kept = blocks
    .flatMap((block) => block.names.map((name, index) => ({ block, name, index })))
    .filter(({ block, index }) => entry(block, index, index) > 0 && entry(block, index, index) < Infinity);
  return {
    kind,
    names: kept.map(({ name }) => name),
    matrix: kept.map((a) => kept.map((b) => (a.block === b.block ? entry(a.block, a.index, b.index) : 0))),
  };
}

/** The standard error of each name, `null` for those that the covariance lacks. */
export function standardErrorsOf(
  names: readonly string[],
  covariance: Covariance | null,
): Record<string, number | null> {
  const errors: Record<string, number | null> = Object.fromEntries(names.map((name) => [name, null]));
  covariance?.names.forEach((name, i) => (errors[name] = Math.sqrt(covariance.matrix[i][i])));
  return errors;
}
