import type { Declared } from '@logvol/core/internal/likelihood';
import { rootMeanSquare } from '@logvol/core/internal/process';
import { maskedDot, setCombination } from '@logvol/linalg/internal';
import { declare } from '../squares/bounds';
import type { Problem } from './extension';

/** omega, some parameters, and the regressors' coefficients, for an intercept that is `factor` times a variance. */
export function declareAround(problem: Problem, own: readonly Declared[], factor = 1): Declared[] {
  const { structure, columns, mean, typical } = problem;
  const [omega, ...regressors] = declare({ ...structure, terms: [] }, columns, mean.unit ** 2, typical).map(
    ({ name, scale = 1, lower = -Infinity }) => ({ name, scale: scale * factor, lower: lower * factor }),
  );
  const fixed = structure.settings.fix?.omega ?? 0;
  return [{ ...omega, lower: Math.min(omega.lower, fixed > 0 ? fixed : Infinity) }, ...own, ...regressors];
}

/** Writes omega plus the regressors on every row. `size` parameters lie between them in θ. */
export function writeIntercept(
  out: Float64Array,
  { mean, columns }: Problem,
  theta: Float64Array,
  size: number,
): Float64Array {
  const first = mean.shocks.size + 1 + size;
  return setCombination(
    out,
    theta[mean.shocks.size],
    [...theta.subarray(first, first + columns.length)],
    columns.map(({ values }) => values),
  );
}

/** b, the mean of ε², from which a recursion starts. */
export function meanSquareOf({ mean }: Problem, shocks: Float64Array): number {
  return (mean.shocks.size > 0 ? rootMeanSquare(shocks) : mean.unit) ** 2;
}

/** ∂b by one of the mean's parameters. */
export function meanSquareSlope({ mean }: Problem, shocks: Float64Array, slope: Float64Array): number {
  return (2 * maskedDot(shocks, slope)) / mean.count;
}
