import { LogvolError, type Fit, type TestResult } from '@logvol/core';
import { chiSquaredTail } from '@logvol/distributions';
import { invertSymmetric } from '@logvol/linalg';
import { covarianceOf, requireConverged, requireIdentified } from './fit-checks';
import { readRestrictions, type Restrictions } from './read-restrictions';

export interface ChiSquaredResult extends TestResult {
  readonly degreesOfFreedom: number;
}

type Vector = readonly number[];

/** aᵀ M b. */
function form(a: Vector, matrix: Float64Array, b: Vector): number {
  return a.reduce((sum, x, i) => sum + x * b.reduce((row, y, j) => row + matrix[i * b.length + j] * y, 0), 0);
}

/** W = (Rθ − r)ᵀ (R V Rᵀ)⁻¹ (Rθ − r), with V the fit's own covariance, against χ² with a degree of freedom for each restriction. */
export function waldTest(fit: Fit, restrictions: Restrictions): ChiSquaredResult {
  requireConverged(fit);
  const list = readRestrictions(fit, restrictions);
  const names = [...new Set(list.flatMap(({ weights }) => Object.keys(weights)))];
  const rows = list.map(({ weights }) => names.map((name) => weights[name] ?? 0));
  const covariance = covarianceOf(fit, names);
  const spread = Float64Array.from(rows.flatMap((a) => rows.map((b) => form(a, covariance, b))));
  const precision = invertSymmetric(spread, rows.length);
  if (precision === null) {
    const message =
      'Some restrictions repeat or contradict the others, or the data cannot tell them apart. Leave those out.';
    throw new LogvolError('collinear', message, { option: 'restrictions' });
  }
  const gaps = rows.map((row, i) =>
    row.reduce((sum, weight, j) => sum + weight * fit.params[names[j]], -list[i].value),
  );

  // However they are written, the restrictions set a parameter to 0 if imposing them leaves it no variance and no value.
  requireIdentified(fit, (name) => {
    if (!names.includes(name)) return false;
    const unit = names.map((other) => Number(other === name));
    const variance = form(unit, covariance, unit);
    const shared = rows.map((row) => form(row, covariance, unit));
    const value = fit.params[name] - form(shared, precision, gaps);
    return form(shared, precision, shared) > (1 - 1e-9) * variance && value * value < 1e-12 * variance;
  });

  const statistic = Math.max(0, form(gaps, precision, gaps));
  if (!Number.isFinite(statistic)) {
    throw new LogvolError(
      'overflow',
      'The Wald statistic is too large to compute. Check the values in the restrictions.',
    );
  }
  return { statistic, pValue: chiSquaredTail(statistic, rows.length), degreesOfFreedom: rows.length };
}
