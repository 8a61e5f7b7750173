import { outerProducts } from '@logvol/core/internal/statistics';
import { cholesky, symmetricEigen } from '@logvol/linalg';
import type { Columns } from './columns';

/** N, the mean of n nᵀ for n = min(z, 0) over the `count` complete rows. It is not centred. */
export function negativeMoments(columns: Columns, count: number): Float64Array {
  return outerProducts(columns.map((z) => z.map((value) => (value < 0 ? value : 0)))).map(
    (sum) => sum / count,
  );
}

/** P(z_i < 0, z_j < 0) at the correlation ρ, which is also ∂N_ij / ∂ρ, for normal and t innovations alike. */
export const bothNegative = (rho: number): number => 0.25 + Math.asin(rho) / (2 * Math.PI);

/** N of such innovations with the correlations S: ρ P(both negative) + √(1 − ρ²) / 2π. */
export function impliedNegativeMoments(target: Float64Array): Float64Array {
  return target.map((rho) => rho * bothNegative(rho) + Math.sqrt(1 - rho * rho) / (2 * Math.PI));
}

/** (L⁻¹ A)ᵀ */
function solveAndTurn(factor: Float64Array, matrix: Float64Array, n: number): Float64Array {
  const result = new Float64Array(n * n);
  for (let column = 0; column < n; column++) {
    for (let i = 0; i < n; i++) {
      let sum = matrix[i * n + column];
      for (let k = 0; k < i; k++) sum -= factor[i * n + k] * result[column * n + k];
      result[column * n + i] = sum / factor[i * n + i];
    }
  }
  return result;
}

/**
 * δ, the largest eigenvalue of S⁻¹ N. (1 − a − b) S − g N is positive definite just if a + b + δ g < 1
 * (Cappiello, Engle and Sheppard 2006).
 */
export function deltaOf(target: Float64Array, negative: Float64Array, n: number): number {
  const factor = new Float64Array(n * n);
  cholesky(target, n, factor);
  return Math.max(...symmetricEigen(solveAndTurn(factor, solveAndTurn(factor, negative, n), n), n).values);
}
