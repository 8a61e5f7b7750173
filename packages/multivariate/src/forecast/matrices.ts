import type { Matrix } from '@logvol/dcc';

// A flat matrix is stored row by row, and only its lower triangle is read or written.

/** Adds one path's R to `correlations` and its D R D to `covariance`, with D = diag(σ). It answers vᵀ R v. */
export function addPath(
  correlations: Float64Array,
  covariance: Float64Array,
  r: Float64Array,
  sigma: Float64Array,
  v: Float64Array,
): number {
  const size = sigma.length;
  let form = 0;
  for (let i = 0; i < size; i++) {
    const own = sigma[i];
    let cross = 0;
    let at = i * size;
    for (let j = 0; j < i; j++, at++) {
      const value = r[at];
      correlations[at] += value;
      covariance[at] += own * sigma[j] * value;
      cross += value * v[j];
    }
    correlations[at] += 1;
    covariance[at] += own * own;
    form += v[i] * (v[i] + 2 * cross);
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
