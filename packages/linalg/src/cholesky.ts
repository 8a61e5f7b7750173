import { requireSquare } from './require-square';

/**
 * Writes the lower factor L of A = L Lᵀ to `out`, which may be `a`. Reads only the lower triangle.
 * Returns false, leaving `out` partly written, if A is not positive definite or not finite.
 *
 *     Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖ) / Lⱼⱼ,   Lᵢᵢ = √(Aᵢᵢ − Σₖ Lᵢₖ²)
 */
export function cholesky(a: Float64Array, n: number, out: Float64Array): boolean {
  requireSquare(a, n);
  requireSquare(out, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[i * n + j];
      for (let k = 0; k < j; k++) sum -= out[i * n + k] * out[j * n + k];
      if (j < i) out[i * n + j] = sum / out[j * n + j];
      else if (sum > 0 && sum < Infinity) out[i * n + i] = Math.sqrt(sum);
      else return false;
    }
    for (let j = i + 1; j < n; j++) out[i * n + j] = 0;
  }
  return true;
}

/** Overwrites `b` with the solution x of L Lᵀ x = b. */
export function choleskySolve(factor: Float64Array, n: number, b: Float64Array): void {
  requireSquare(factor, n);
  if (b.length < n) throw new RangeError(`The right-hand side needs ${n} entries, not ${b.length}.`);
  for (let i = 0; i < n; i++) {
    let sum = b[i];
    for (let k = 0; k < i; k++) sum -= factor[i * n + k] * b[k];
    b[i] = sum / factor[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    let sum = b[i];
    for (let k = i + 1; k < n; k++) sum -= factor[k * n + i] * b[k];
    b[i] = sum / factor[i * n + i];
  }
}

/** ln det(L Lᵀ) = 2 Σ ln Lᵢᵢ */
export function choleskyLogDeterminant(factor: Float64Array, n: number): number {
  requireSquare(factor, n);
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.log(factor[i * n + i]);
  return 2 * sum;
}
