// Constant correlations need one factor of S for all rows.
import { cholesky, choleskyLogDeterminant, choleskySolve, invertSymmetric } from '@logvol/linalg';
import { readRow, type Columns } from './columns';
import { JointDensity } from './joint-density';
import type { Likelihood } from './likelihood';
import type { Moments } from './moments';

function factorOf({ correlations, means: { length: n } }: Moments): Float64Array {
  const factor = new Float64Array(n * n);
  cholesky(correlations, n, factor);
  return factor;
}

/** The normal one, −N/2 (ln det S + tr(S⁻¹ Σ z zᵀ / N)), from the moments alone. */
export function constantLikelihood(moments: Moments): number {
  const { count, means, deviations, correlations } = moments;
  const n = means.length;
  const factor = factorOf(moments);
  const column = new Float64Array(n);
  let trace = 0;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      column[i] = correlations[j * n + i] * deviations[i] * deviations[j] + means[i] * means[j];
    }
    choleskySolve(factor, n, column);
    trace += column[j];
  }
  return (-count / 2) * (choleskyLogDeterminant(factor, n) + trace);
}

/** Visits each complete row with w = S⁻¹ z and m = zᵀ w, and answers ln det S. */
function eachRow(
  columns: Columns,
  moments: Moments,
  visit: (t: number, w: Float64Array, m: number) => void,
): number {
  const n = columns.length;
  const factor = factorOf(moments);
  const w = new Float64Array(n);
  for (let t = 0; t < columns[0].length; t++) {
    if (!readRow(columns, t, w)) continue;
    choleskySolve(factor, n, w);
    visit(
      t,
      w,
      w.reduce((sum, value, i) => sum + value * columns[i][t], 0),
    );
  }
  return choleskyLogDeterminant(factor, n);
}

/** The likelihood as a function of ν. */
export function constantStudentLikelihood(columns: Columns, moments: Moments): Likelihood {
  const distances: number[] = [];
  const logDeterminant = eachRow(columns, moments, (_t, _w, m) => distances.push(m));
  return ({ nu }) => {
    const density = new JointDensity(columns.length, nu);
    const decay = distances.reduce((sum, m) => sum + density.decay(m), 0);
    return moments.count * (density.peak - logDeterminant / 2) - decay / 2;
  };
}

/** Writes l_t less its term in ln det S, ∂l_t / ∂z_t = −κ w and the lower triangle of ∂L / ∂S = ½ Σ (κ w wᵀ − S⁻¹). */
export function differentiateConstant(
  columns: Columns,
  moments: Moments,
  nu: number | undefined,
  { rows, byZ, byTarget }: { rows: Float64Array; byZ: Columns; byTarget: Float64Array },
): void {
  const n = columns.length;
  const density = new JointDensity(n, nu);
  invertSymmetric(moments.correlations, n)?.forEach(
    (entry, k) => (byTarget[k] = (-moments.count / 2) * entry),
  );
  eachRow(columns, moments, (t, w, m) => {
    const weight = density.weight(m);
    rows[t] = density.peak - density.decay(m) / 2;
    for (let i = 0; i < n; i++) {
      byZ[i][t] = -weight * w[i];
      for (let j = 0; j <= i; j++) byTarget[i * n + j] += (weight * w[i] * w[j]) / 2;
    }
  });
}
