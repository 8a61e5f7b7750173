import { numericGradient } from '@logvol/optim';
import type { CovarianceKind } from '../contracts';
import { hacLags, outerProducts, sandwich } from '../statistics/covariance';
import { invertFree } from '@logvol/linalg/internal';
import { forwardDifference } from './differenced-kernel';
import { constraintOf, type Criterion, type Optimum } from './search';

/** Minus the Hessian of ℓ, with differences of the gradient where the likelihood's own is not exact. */
function hessianOf(
  { likelihood, evaluate, unknowns, kinked }: Criterion,
  theta: Float64Array,
  held: readonly number[],
): Float64Array {
  const size = theta.length;
  const exact = likelihood.exactHessian?.(theta, held);
  if (exact) return exact.map((entry) => entry * likelihood.count);
  const hessian = new Float64Array(size * size);
  const base = new Float64Array(size);
  evaluate(theta, base, hessian);
  const gradientAt = (point: Float64Array): Float64Array => {
    const gradient = new Float64Array(size).fill(NaN);
    evaluate(point, gradient);
    return gradient;
  };
  // Differences across a kink are noise, and the terms that the likelihood's own Hessian omits there average to 0.
  const inexact = [...theta.keys()].filter(
    (a) => !held.includes(a) && (a < likelihood.meanSize ? !kinked : likelihood.inexact.includes(a)),
  );
  const columns = inexact.map((a) => forwardDifference(gradientAt, base, theta, a, unknowns[a], 1e-6));
  inexact.forEach((a, i) => {
    columns[i].forEach((entry, b) => {
      const other = inexact.indexOf(b);
      hessian[a * size + b] = hessian[b * size + a] = other < 0 ? entry : (entry + columns[other][a]) / 2;
    });
  });
  return hessian.map((entry) => entry * likelihood.count);
}

/**
 * With H minus the Hessian of ℓ and G = Σ score scoreᵀ: `hessian` is H⁻¹, `opg` G⁻¹, `sandwich` and `hac`
 * H⁻¹ G H⁻¹, and `kurtosis` (κ₄ − 1) (Σ ∂h ∂hᵀ)⁻¹. Held parameters, ties and active conditions are taken as known.
 */
export function likelihoodCovariance(
  search: Criterion,
  { theta, active }: Optimum,
  held: readonly number[],
  kind: CovarianceKind,
): Float64Array | null {
  const { likelihood, unknowns } = search;
  const size = theta.length;
  const scaled = theta.map((entry, a) => entry / unknowns[a].scale);
  const normals = active.flatMap((condition) => {
    const slopes = numericGradient(constraintOf(condition, unknowns), scaled);
    const normal = slopes?.map((entry, a) =>
      held.includes(a) || Math.abs(entry) < 1e-9 ? 0 : entry / unknowns[a].scale,
    );
    return normal?.some((entry) => entry !== 0) ? [[...normal]] : [];
  });
  const known = [...held, ...unknowns.flatMap(({ tie }) => (tie ? [tie] : [])), ...normals];
  const invert = (matrix: Float64Array): Float64Array | null => invertFree(matrix, size, known);
  const products = (): Float64Array =>
    kind === 'hac'
      ? outerProducts(likelihood.scores(theta), hacLags(likelihood.count))
      : (likelihood.scoreProducts?.(theta) ?? outerProducts(likelihood.scores(theta)));
  if (kind === 'opg') return invert(products());
  if (kind === 'kurtosis') {
    const parts = likelihood.information?.(theta);
    return (
      (parts && invert(outerProducts(parts.slopes))?.map((entry) => entry * (parts.kurtosis - 1))) ?? null
    );
  }
  // The scores come first, while the likelihood still holds the optimum.
  const meat = kind === 'hessian' ? null : products();
  const inverse = invert(hessianOf(search, theta, held));
  return meat && inverse ? sandwich(inverse, meat, size) : inverse;
}
