import { cholesky, choleskySolve } from './cholesky';
import { requireSquare } from './require-square';

/** Past this diagonal entry in the inverse of a unit-diagonal matrix, rounding leaves under three digits. */
const LARGEST_INFLATION = 1e13;

/**
 * The inverse of a positive definite matrix, or null if it is not one or is singular to rounding.
 * Reads only the lower triangle. The scale of a row and its column does not affect the verdict:
 *
 *     A⁻¹ = D⁻¹ (D⁻¹ A D⁻¹)⁻¹ D⁻¹,   D = diag(√Aᵢᵢ)
 */
export function invertSymmetric(a: Float64Array, n: number): Float64Array | null {
  requireSquare(a, n);
  const d = new Float64Array(n);
  const factor = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    d[i] = Math.sqrt(a[i * n + i]);
    for (let j = 0; j <= i; j++) factor[i * n + j] = a[i * n + j] / d[i] / d[j];
  }
  if (!cholesky(factor, n, factor)) return null;

  const inverse = new Float64Array(n * n);
  const column = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    column.fill(0);
    column[j] = 1;
    choleskySolve(factor, n, column);
    if (!(column[j] < LARGEST_INFLATION)) return null;
    for (let i = j; i < n; i++) inverse[i * n + j] = inverse[j * n + i] = column[i] / d[i] / d[j];
  }
  return inverse.every(Number.isFinite) ? inverse : null;
}
