import { francisQr, type Complex } from './francis-qr';
import { requireSquare } from './require-square';
import { symmetricQr } from './symmetric-qr';

export interface SymmetricEigen {
  /** In ascending order. */
  values: Float64Array;
  /** Row-major; column j is the unit eigenvector of `values[j]`. */
  vectors: Float64Array;
}

function finiteEntries(a: Float64Array, n: number): Float64Array {
  requireSquare(a, n);
  const entries = a.subarray(0, n * n);
  if (!entries.every(Number.isFinite)) throw new RangeError('Eigenvalues need finite entries.');
  return entries;
}

function isTriangular(a: Float64Array, n: number): boolean {
  const zeroOn = (side: number): boolean =>
    a.every((entry, k) => entry === 0 || Math.sign((k % n) - Math.floor(k / n)) !== side);
  return zeroOn(1) || zeroOn(-1);
}

/** The eigenvalues of a square matrix; exact for a triangular one. */
export function eigenvalues(a: Float64Array, n: number): Complex[] {
  const entries = finiteEntries(a, n);
  if (isTriangular(entries, n)) return Array.from({ length: n }, (_, i) => ({ re: a[i * n + i], im: 0 }));

  const size = entries.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const scaled = entries.map((entry) => entry / size);
  return francisQr(scaled, n).map(({ re, im }) => ({ re: size * re, im: size * im }));
}

/** The largest modulus among the eigenvalues of a square matrix; 0 for an empty one. */
export function spectralRadius(a: Float64Array, n: number): number {
  return Math.max(0, ...eigenvalues(a, n).map(({ re, im }) => Math.hypot(re, im)));
}

/** A = V diag(values) Vᵀ for a symmetric A. */
export function symmetricEigen(a: Float64Array, n: number): SymmetricEigen {
  const entries = finiteEntries(a, n);
  const size = entries.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0) || 1;
  // The lower triangle counts, so that rounding between the two does no harm.
  const scaled = entries.map((_, k) => entries[Math.max(k, (k % n) * n + Math.floor(k / n))] / size);
  const { values, basis } = symmetricQr(scaled, n);
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  return {
    values: Float64Array.from(order, (i) => size * values[i]),
    vectors: basis.map((_, k) => basis[order[k % n] * n + Math.floor(k / n)]),
  };
}
