import type { Criterion } from '@logvol/arma/internal';
import { sandwich } from '@logvol/core/internal/statistics';
import { invertFree, type Held } from '@logvol/linalg/internal';
import type { ParameterMap } from './parameters';

/** τ has settled when a round moves it by less than this, a small part of its standard error on any sample. */
const SETTLED = 1e-8;
const MOST_ROUNDS = 50;

/** The criterion in v, which is θ with omega in the constant's place. Given τ, θ is linear in v. */
export function inOmega(criterion: Criterion, map: ParameterMap, elnz2: number): Criterion {
  const { size, count, scores } = criterion;
  const slopes = map.constantSlopes(elnz2);
  const chain = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    chain[a * size] = slopes[a];
    chain[a * size + a] = 1;
  }
  function chained(derivatives: Float64Array[]): Float64Array[] {
    const [byConstant] = derivatives;
    derivatives.forEach((d, a) => {
      if (a > 0 && slopes[a] !== 0) for (let t = 0; t < d.length; t++) d[t] += slopes[a] * byConstant[t];
    });
    return derivatives;
  }
  return {
    size,
    count,
    evaluate(v, gradient, hessian) {
      const value = criterion.evaluate(map.fromOmega(v, elnz2), gradient, hessian);
      if (gradient) for (let a = 1; a < size; a++) gradient[a] += slopes[a] * gradient[0];
      hessian?.set(sandwich(chain, hessian, size));
      return value;
    },
    fitted: (v) => criterion.fitted(map.fromOmega(v, elnz2)),
    linearize(v) {
      const { fitted, derivatives } = criterion.linearize(map.fromOmega(v, elnz2));
      return { fitted, derivatives: chained(derivatives) };
    },
    scores: scores && ((v) => chained(scores(map.fromOmega(v, elnz2)))),
  };
}

/** Solves τ = round(τ).next by the secant method, and answers the last round. */
export function fixedPoint<Round extends { readonly next: number }>(
  start: number,
  round: (elnz2: number, earlier?: Round) => Round,
): { readonly last: Round; readonly settled: boolean } {
  let elnz2 = start;
  let last = round(elnz2);
  let slope = -1;
  for (let count = 1; count < MOST_ROUNDS && Math.abs(last.next - elnz2) > SETTLED; count++) {
    const gap = last.next - elnz2;
    const step = -gap / slope;
    elnz2 += step;
    last = round(elnz2, last);
    slope = Math.min((last.next - elnz2 - gap) / step, -0.1);
  }
  return { last, settled: Math.abs(last.next - elnz2) <= SETTLED };
}

/**
 * ∂params/∂(v, τ) when omega is held. An error in τ then shifts the constant, and the free slopes make up for it:
 * ∂v/∂τ = −H⁻¹ ∂g/∂τ, with ∂g/∂τ = (1 − Σβ) H e_0 − g_0 on each β.
 */
export function heldOmegaJacobian(
  criterion: Criterion,
  map: ParameterMap,
  v: Float64Array,
  betas: readonly number[],
  held: readonly Held[],
): Float64Array | null {
  const { size } = criterion;
  const gradient = new Float64Array(size);
  const hessian = new Float64Array(size * size);
  criterion.evaluate(v, gradient, hessian);
  const inverse = invertFree(hessian, size, held);
  if (inverse === null) return null;
  const rest = betas.reduce((left, index) => left - v[index], 1);
  const pull = gradient.map((_, a) => rest * hessian[a * size] - (betas.includes(a) ? gradient[0] : 0));
  const jacobian = new Float64Array(size * (size + 1));
  for (let a = 0; a < size; a++) {
    const byTau = pull.reduce((sum, value, b) => sum - inverse[a * size + b] * value, 0);
    jacobian[a * (size + 1) + a] = map.factor(a);
    jacobian[a * (size + 1) + size] = map.factor(a) * byTau;
  }
  return jacobian;
}
