import { requireSquare } from './require-square';

/**
 * Columns j and j + 1 of L below their diagonal block. Four rows go together, so that a number that is read serves
 * several sums and no sum waits for another. Past the last row, that row is worked out again.
 */
function fillColumns(a: Float64Array, n: number, out: Float64Array, j: number): void {
  const own = j * n;
  const next = own + n;
  const last = n * n - n;
  const pivot = out[own + j];
  const link = out[next + j];
  const nextPivot = out[next + j + 1];
  for (let first = next + n; first <= last; first += 4 * n) {
    const second = Math.min(first + n, last);
    const third = Math.min(second + n, last);
    const fourth = Math.min(third + n, last);
    let s1 = a[first + j];
    let s2 = a[second + j];
    let s3 = a[third + j];
    let s4 = a[fourth + j];
    let t1 = a[first + j + 1];
    let t2 = a[second + j + 1];
    let t3 = a[third + j + 1];
    let t4 = a[fourth + j + 1];
    for (let k = 0; k < j; k++) {
      const u = out[(own + k) | 0];
      const v = out[(next + k) | 0];
      const x1 = out[(first + k) | 0];
      const x2 = out[(second + k) | 0];
      const x3 = out[(third + k) | 0];
      const x4 = out[(fourth + k) | 0];
      s1 -= x1 * u;
      t1 -= x1 * v;
      s2 -= x2 * u;
      t2 -= x2 * v;
      s3 -= x3 * u;
      t3 -= x3 * v;
      s4 -= x4 * u;
      t4 -= x4 * v;
    }
    out[first + j + 1] = (t1 - (out[first + j] = s1 / pivot) * link) / nextPivot;
    out[second + j + 1] = (t2 - (out[second + j] = s2 / pivot) * link) / nextPivot;
    out[third + j + 1] = (t3 - (out[third + j] = s3 / pivot) * link) / nextPivot;
    out[fourth + j + 1] = (t4 - (out[fourth + j] = s4 / pivot) * link) / nextPivot;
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
    if (j % 2 === 1) {
      let sum = a[own + j - 1];
      for (let k = own; k < own + j - 1; k++) sum -= out[k] * out[k - n];
      out[own + j - 1] = sum / out[own - n + j - 1];
    }
    let square = a[own + j];
    for (let k = own; k < own + j; k++) square -= out[k] * out[k];
    if (!(square > 0 && square < Infinity)) return false;
    out[own + j] = Math.sqrt(square);
    if (j % 2 === 1) fillColumns(a, n, out, j - 1);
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
