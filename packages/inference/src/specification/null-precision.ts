import type { Fit } from '@logvol/core';
import { outerProducts } from '@logvol/core/internal/statistics';
import { leadingPrecision, ownPrecision } from '../hypotheses/score-precision';
import { mean } from '../spread';
import type { Columns } from './refit';
import { counted, slopesOf } from './slopes';

/**
 * The inverse covariance of some estimates of a normal quasi-likelihood, where the null hypothesis holds:
 *
 *     V⁻¹ = Σ D_t D_tᵀ / mean (z² − 1)²,   with D = ∂ ln σ² / ∂θ and z those of the restricted fit
 *
 * The fit's own sandwich grows with the very shocks that lift an estimate off its bound, and so hides them. Under
 * another density it is the one to use.
 */
export function nullPrecision(fit: Fit, restricted: Fit, names: readonly string[], x: Columns): Float64Array {
  if (fit.density.id !== 'normal' || !fit.model.criterion?.maximized) return ownPrecision(fit, names);
  const slopes = slopesOf(
    fit,
    ({ sigma }) => sigma.map((value) => 2 * Math.log(value)),
    x,
    restricted.params,
  );
  const tested = names.flatMap(
    (name) => slopes.get(name)?.map((d) => d / (fit.standardErrors[name] ?? 1)) ?? [],
  );
  if (tested.length < names.length) return ownPrecision(fit, names);
  const others = [...slopes].filter(([name]) => !names.includes(name)).map(([, column]) => column);
  const spread = mean(counted(restricted, restricted.z).map((z) => (z * z - 1) ** 2));
  return leadingPrecision(outerProducts([...tested, ...others]), names.length).map((sum) => sum / spread);
}
