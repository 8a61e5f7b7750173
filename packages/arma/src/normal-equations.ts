import { cholesky, choleskySolve } from '@logvol/linalg';
import { addMultiple, crossProducts } from '@logvol/linalg/internal';

/** Each column must have this share of its sum of squares to itself. */
const LEAST_OWN = 1e-4;

/**
 * Least squares from XᵀX b = Xᵀy, and once more for the residuals, which restores the digits that squaring X loses. It is
 * `null` unless the columns are far from collinear, and QR must then decide.
 */
export function byNormalEquations(columns: readonly Float64Array[], y: Float64Array): Float64Array | null {
  const size = columns.length;
  const cross = crossProducts(columns, columns);
  const factor = new Float64Array(cross.length);
  const isClear = (_: unknown, a: number): boolean => {
    const squares = cross[a * (size + 1)];
    return squares > 1e-200 && factor[a * (size + 1)] ** 2 > LEAST_OWN * squares;
  };
  if (!cholesky(cross, size, factor) || !columns.every(isClear)) return null;
  const solve = (target: Float64Array): Float64Array => {
    const solution = crossProducts([target], columns);
    choleskySolve(factor, size, solution);
    return solution;
  };
  const first = solve(y);
  const residuals = y.slice();
  columns.forEach((column, a) => addMultiple(residuals, -first[a], column));
  const rest = solve(residuals);
  // The correction is about the error of the first solution, whose square is left.
  const norm = (b: Float64Array): number =>
    Math.hypot(...b.map((value, a) => value * Math.sqrt(cross[a * (size + 1)])));
  return norm(rest) <= 1e-7 * norm(first) ? first.map((value, a) => value + rest[a]) : null;
}
