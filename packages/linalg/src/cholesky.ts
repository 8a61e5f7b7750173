import { requireSquare } from './require-square';

/** Column j of L below its diagonal. Four rows go together, so that they share row j and no sum waits for another. */
function fillColumn(a: Float64Array, n: number, out: Float64Array, j: number): void {
  const own = j * n;
  const pivot = out[own + j];
  let row = own + n;
  for (; row + 3 * n < n * n; row += 4 * n) {
    const second = row + n;
    const third = second + n;
    const fourth = third + n;
    let s1 = a[row + j];
    let s2 = a[second + j];
    let s3 = a[third + j];
    let s4 = a[fourth + j];
    for (let k = 0; k < j; k++) {
      const shared = out[own + k];
      s1 -= out[row + k] * shared;
      s2 -= out[second + k] * shared;
      s3 -= out[third + k] * shared;
      s4 -= out[fourth + k] * shared;
    }
    out[row + j] = s1 / pivot;
    out[second + j] = s2 / pivot;
    out[third + j] = s3 / pivot;
    out[fourth + j] = s4 / pivot;
  }
  for (; row < n * n; row += n) {
    let sum = a[row + j];
    for (let k = 0; k < j; k++) sum -= out[row + k] * out[own + k];
    out[row + j] = sum / pivot;
  }
}

/**
 * Writes the lower factor L of A = L Lᵀ to `out`, which may be `a`. Reads only the lower triangle.
 * Returns false, leaving `out` partly written, if A is not positive definite or not finite.
 *
 *     Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖ) / Lⱼⱼ,   Lᵢᵢ = √(Aᵢᵢ − Σₖ Lᵢₖ²)
 */
export function cholesky(a: Float64Array, n: number, out: Float64Array): boolean {
  requireSquare(a, n);
  requireSquare(out, n);
  for (let j = 0; j < n; j++) {
    const own = j * n;
    let square = a[own + j];
    for (let k = own; k < own + j; k++) square -= out[k] * out[k];
    if (!(square > 0 && square < Infinity)) return false;
    out[own + j] = Math.sqrt(square);
    fillColumn(a, n, out, j);
    for (let k = own + j + 1; k < own + n; k++) out[k] = 0;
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
