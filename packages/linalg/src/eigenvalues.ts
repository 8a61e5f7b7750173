import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { requireSquare } from './require-square';

export interface SymmetricEigen {
  /** In ascending order. */
  values: Float64Array;
  /** Row-major; column j is the unit eigenvector of `values[j]`. */
  vectors: Float64Array;
}

/** ml-matrix's iteration need not end on entries that are not finite, so they are refused here. */
export function decompose(a: Float64Array, n: number, assumeSymmetric = false): EigenvalueDecomposition {
  const entries = a.subarray(0, n * n);
  if (!entries.every(Number.isFinite)) throw new RangeError('Eigenvalues need finite entries.');
  return new EigenvalueDecomposition(Matrix.from1DArray(n, n, entries), { assumeSymmetric });
}

/** The largest modulus among the eigenvalues of a square matrix; 0 for an empty one. */
export function spectralRadius(a: Float64Array, n: number): number {
  requireSquare(a, n);
  // ml-matrix divides by the norm of the matrix.
  if (a.subarray(0, n * n).every((entry) => entry === 0)) return 0;
  const { realEigenvalues, imaginaryEigenvalues } = decompose(a, n);
  return Math.max(...realEigenvalues.map((re, i) => Math.hypot(re, imaginaryEigenvalues[i])));
}

/** A = V diag(values) Vᵀ for a symmetric A. */
export function symmetricEigen(a: Float64Array, n: number): SymmetricEigen {
  requireSquare(a, n);
  if (n === 0) return { values: new Float64Array(0), vectors: new Float64Array(0) };
  const { realEigenvalues, eigenvectorMatrix } = decompose(a, n, true);
  return {
    values: new Float64Array(realEigenvalues),
    vectors: new Float64Array(eigenvectorMatrix.to1DArray()),
  };
}
