import type { Matrix } from '@logvol/dcc';

// A flat matrix is stored row by row, and only its lower triangle is read or written.

/**
 * Adds one path's R to `correlations` and its D R D to `covariance`, with D = diag(σ). It answers vᵀ R v. Two rows go
 * together, which halves the reads of σ and v and lets the two sums overlap.
 */
export function addPath(
  correlations: Float64Array,
  covariance: Float64Array,
  r: Float64Array,
  sigma: Float64Array,
  v: Float64Array,
): number {
  const size = sigma.length;
  let form = 0;
  for (let i = size % 2; i < size; i += 2) {
    const upper = i * size, lower = upper + size, first = sigma[i], second = sigma[i + 1]; // prettier-ignore
    let above = 0, below = 0; // prettier-ignore
    for (let j = 0; j < i; j++) {
      const p = (upper + j) | 0, q = (lower + j) | 0; // prettier-ignore
      const x = r[p], y = r[q], other = sigma[j], exposure = v[j]; // prettier-ignore
      correlations[p] += x;
      correlations[q] += y;
      covariance[p] += first * other * x;
      covariance[q] += second * other * y;
      above += x * exposure;
      below += y * exposure;
    }
    const link = r[lower + i];
    correlations[lower + i] += link;
    covariance[lower + i] += second * first * link;
    form += 2 * (v[i] * above + v[i + 1] * (below + link * v[i]));
  }
  for (let i = 0; i < size; i++) {
    correlations[i * size + i] += 1;
    covariance[i * size + i] += sigma[i] * sigma[i];
    form += v[i] * v[i];
  }
  return form;
}

/** vᵀ R v for a correlation matrix R. */
export function quadraticForm(r: Float64Array, v: Float64Array): number {
  const size = v.length;
  let sum = 0;
  for (let i = 0; i < size; i++) {
    const start = i * size;
    let cross = 0;
    for (let j = 0; j < i; j++) cross += r[start + j] * v[j];
    sum += v[i] * (v[i] + 2 * cross);
  }
  return sum;
}

/** A_ij / √(A_ii A_jj), which is positive definite if A is. */
export function toUnitDiagonal(a: Float64Array, size: number): Float64Array {
  const root = Float64Array.from({ length: size }, (_, i) => Math.sqrt(a[i * size + i]));
  const r = new Float64Array(a.length);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) r[i * size + j] = a[i * size + j] / (root[i] * root[j]);
    r[i * size + i] = 1;
  }
  return r;
}

/** The whole symmetric matrix with the correlations R and this diagonal. */
export function withDiagonal(r: Float64Array, diagonal: readonly number[]): Matrix {
  const size = diagonal.length;
  const root = diagonal.map(Math.sqrt);
  return diagonal.map((own, i) =>
    root.map((_, j) => (i === j ? own : root[i] * root[j] * r[Math.max(i, j) * size + Math.min(i, j)])),
  );
}
