import { weigh, type Criterion } from '@logvol/arma/internal';
import { hacLags, outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { invertFree, total, type Held } from '@logvol/linalg/internal';
import type { Correction } from '../elnz2';
import type { Settings } from '../options';

export interface AtOptimum {
  readonly criterion: Criterion;
  readonly theta: Float64Array;
  readonly residuals: Float64Array;
  readonly correction: Correction;
  /** The parameters that are on a bound. */
  readonly held: readonly Held[];
}

/** The Hessian of rss / 2. */
function hessianOf({ criterion, theta }: AtOptimum): Float64Array {
  const hessian = new Float64Array(criterion.size ** 2);
  criterion.evaluate(theta, undefined, hessian);
  return hessian.map((entry) => entry * criterion.count);
}

/** Σ s sᵀ for s_t = (d_t u_t, the influence on τ), with the lags of a `hac` covariance. */
function meatOf(
  { criterion, theta, residuals, correction: { influence } }: AtOptimum,
  lags: number,
): Float64Array {
  if (lags === 0 && criterion.scoreProducts) return criterion.scoreProducts(theta, influence);
  const scores = criterion.scores?.(theta) ?? weigh(criterion.linearize(theta).derivatives, residuals);
  return outerProducts([...scores, influence], lags);
}

/** Σ I Iᵀ / N², where row t has the influence N H⁻¹ d_t u_t on θ, beside its influence on τ. */
function robust(at: AtOptimum, lags: number): Float64Array | null {
  const { criterion, held } = at;
  const { size, count } = criterion;
  const inverse = invertFree(hessianOf(at), size, held);
  if (inverse === null) return null;
  const bread = new Float64Array((size + 1) ** 2);
  for (let a = 0; a < size; a++) bread.set(inverse.subarray(a * size, (a + 1) * size), a * (size + 1));
  bread[bread.length - 1] = 1 / count;
  return sandwich(bread, meatOf(at, lags), size + 1);
}

/** The same when u is independent of the past: var(u) M⁻¹ for θ, and M⁻¹ Σd · cov(u, I_τ) / N beside τ. */
function classical(at: AtOptimum, kind: 'hessian' | 'opg'): Float64Array | null {
  const { criterion, theta, residuals, correction, held } = at;
  const { size, count } = criterion;
  const observed = residuals.map((u) => (Number.isNaN(u) ? 0 : 1));
  const centred = residuals.map((u) => (Number.isNaN(u) ? 0 : u - correction.meanResidual));
  const [squares, crossed] = outerProducts([centred, correction.influence]);
  const derivatives = weigh(criterion.linearize(theta).derivatives, observed);
  const inverse = invertFree(kind === 'opg' ? outerProducts(derivatives) : hessianOf(at), size, held);
  if (inverse === null) return null;
  const sums = derivatives.map(total);
  const joint = new Float64Array((size + 1) ** 2);
  for (let a = 0; a < size; a++) {
    let beside = 0;
    for (let b = 0; b < size; b++) {
      joint[a * (size + 1) + b] = (inverse[a * size + b] * squares) / count;
      beside += (inverse[a * size + b] * sums[b] * crossed) / count ** 2;
    }
    joint[a * (size + 1) + size] = joint[size * (size + 1) + a] = beside;
  }
  joint[joint.length - 1] = correction.standardError ** 2;
  return joint;
}

/** The covariance of (θ, τ), or null where the criterion is flat. */
export function jointCovariance(at: AtOptimum, kind: Settings['covariance']): Float64Array | null {
  if (kind === 'hessian' || kind === 'opg') return classical(at, kind);
  return robust(at, kind === 'hac' ? hacLags(at.criterion.count) : 0);
}
