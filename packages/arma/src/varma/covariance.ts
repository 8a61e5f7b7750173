import type { CovarianceKind } from '@logvol/core';
import { hacLags, outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { dot, invertFree } from '@logvol/linalg/internal';
import { crossProducts, type Whitened } from './criterion';
import type { VarmaSolution } from './search';

/** The score Σ_i E_{a,t,i} e_{t,i} of one parameter on every row, with 0 on those that are not complete. */
function scoresOf(
  block: readonly Float64Array[],
  { residuals }: Whitened,
  rows: Int32Array,
  length: number,
): Float64Array {
  const scores = new Float64Array(length);
  for (let i = 0; i < block.length; i++) {
    const d = block[i];
    const e = residuals[i];
    for (let n = 0; n < rows.length; n++) scores[rows[n]] += d[n] * e[n];
  }
  return scores;
}

/** Puts a square matrix into a larger one, from the element (at, at) on. */
function place(part: Float64Array, whole: Float64Array, size: number, at: number): void {
  const width = Math.sqrt(part.length);
  for (let a = 0; a < width; a++) whole.set(part.subarray(a * width, (a + 1) * width), (at + a) * size + at);
}

/**
 * The covariance of θ and, after it, of other estimates whose errors are the sums of the columns `beside`, one value
 * a row. With H the Hessian of N/2 ln det S, row t adds H⁻¹ E_tᵀ e_t to the error of θ, which gives `sandwich` and
 * `hac`. If u is independent of the past, θ has the covariance M⁻¹, for M = H (`hessian`) or Σ E_tᵀ E_t (`opg`), and
 * M⁻¹ (Σ E_t)ᵀ cov(e, b) with the estimate of a column b. Null where the criterion is flat.
 */
export function varmaCovariance(
  { criterion, theta, held }: VarmaSolution,
  kind: CovarianceKind,
  beside: readonly Float64Array[] = [],
): Float64Array | null {
  const { size, rows, equations } = criterion;
  const whole = size + beside.length;
  const hessian = new Float64Array(size * size);
  criterion.evaluate(theta, undefined, hessian);
  const whitened = criterion.linearize(theta);
  const { residuals, derivatives } = whitened;
  const curvature = kind === 'opg' ? crossProducts(whitened) : hessian.map((entry) => entry * rows.length);
  const inverse = invertFree(curvature, size, held);
  if (inverse === null) return null;
  const joint = new Float64Array(whole * whole);
  place(inverse, joint, whole, 0);

  if (kind !== 'hessian' && kind !== 'opg') {
    for (let a = size; a < whole; a++) joint[a * whole + a] = 1;
    const scores = derivatives.map((block) => scoresOf(block, whitened, rows, equations[0].y.length));
    const meat = outerProducts([...scores, ...beside], kind === 'hac' ? hacLags(rows.length) : 0);
    return sandwich(joint, meat, whole);
  }
  place(outerProducts(beside), joint, whole, size);
  const ones = new Float64Array(rows.length).fill(1);
  const sums = derivatives.map((block) => Float64Array.from(block, (column) => dot(column, ones)));
  beside.forEach((column, j) => {
    const complete = Float64Array.from(rows, (t) => column[t]);
    const moments = Float64Array.from(residuals, (e) => dot(e, complete) / rows.length);
    const pull = Float64Array.from(sums, (sum) => dot(sum, moments));
    for (let a = 0; a < size; a++) {
      const entry = dot(inverse.subarray(a * size, (a + 1) * size), pull);
      joint[a * whole + size + j] = joint[(size + j) * whole + a] = entry;
    }
  });
  return joint;
}
