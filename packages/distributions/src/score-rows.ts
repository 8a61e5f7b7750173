import type { DensityFamily, RowScores } from './contracts';
import { scoreByDifferences } from './scores/score-by-differences';

function checkRoom(out: RowScores, rows: number, shapes: number): void {
  const holds = (arrays: readonly Float64Array[], count: number): boolean =>
    arrays.length >= count && arrays.every((array, i) => i >= count || array.length >= rows);
  const fits =
    holds([out.slope, out.bend], 2) &&
    holds(out.byShape, shapes) &&
    holds(out.slopeByShape, shapes) &&
    out.shapeHessian.length >= shapes * shapes;
  if (!fits) throw new RangeError(`out must have room for ${rows} rows and ${shapes} shape parameters.`);
}

/**
 * Σ logPdf(z_t) over the rows that are not NaN. With `out`, it also writes the derivatives of every row there:
 * analytic ones if the family has `score`, and otherwise central differences.
 */
export function scoreRows(
  family: DensityFamily,
  params: Readonly<Record<string, number>>,
  z: Float64Array,
  out?: RowScores,
): number {
  if (out) checkRoom(out, z.length, family.parameters.length);
  return family.score ? family.score(params, z, out) : scoreByDifferences(family, params, z, out);
}
