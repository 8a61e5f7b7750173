import type { PropertyOptions } from '@logvol/core';
import { isSymmetric } from '@logvol/core/internal/process';
import { impulseResponse } from '@logvol/linalg/internal';
import { autocovariances } from './autocovariances';
import { slackOf, type Coefficients } from './coefficients';
import {
  LEFT_OUT,
  NO_FOURTH_MOMENT,
  withoutKurtosis,
  withoutVariance,
  type Moments,
} from '../linear/figures';

/** The work grows with the square of the longest lag. */
const LONGEST_IN_BRIEF = 100;

/** The covariances of u = (z + κ)² and v = n z². */
interface Noise {
  readonly uu: number;
  readonly uv: number;
  readonly vv: number;
}

function noiseOf({ gamma, shift, density }: Coefficients, fourth: number): Noise {
  const uu = (shift === 0 ? fourth : density.expect((z) => (z + shift) ** 4)) - (1 + shift ** 2) ** 2;
  if (gamma.every((value) => value === 0)) return { uu, uv: 0, vv: 0 };
  const share = density.negativeShare();
  const negativeFourth = isSymmetric(density) ? fourth / 2 : density.expect((z) => (z < 0 ? z ** 4 : 0));
  return { uu, uv: negativeFourth - share, vv: negativeFourth - share * share };
}

/** S_j = Cov(σ²_t, σ²_{t−j}) / E σ⁴ = Σ_{i,k} Cov(c_i, c_k) γ_{j+i−k} for j = 0 … lags, with γ those of the AR in φ. */
function varianceCovariances({ alpha, gamma, phi }: Coefficients, noise: Noise, lags: number): Float64Array {
  const order = phi.length;
  const ar = autocovariances(phi, lags + order);
  const sums = new Float64Array(lags + 1);
  for (let gap = 0; gap < order; gap++) {
    let weight = 0;
    for (let i = gap, k = 0; i < order; i++, k++) {
      weight += alpha[i] * (alpha[k] * noise.uu + gamma[k] * noise.uv);
      weight += gamma[i] * (alpha[k] * noise.uv + gamma[k] * noise.vv);
    }
    for (let j = 0; j <= lags; j++) sums[j] += weight * (ar[j + gap] + (gap > 0 ? ar[Math.abs(j - gap)] : 0));
  }
  return sums;
}

/**
 * σ² is an autoregression in φ, driven by the uncorrelated (c_i(z) − φ_i) σ². So E σ² = omega / (1 − Σ φ), and
 * E σ⁴ = (E σ²)² / (1 − S_0) exists exactly if S_0 < 1. With A = E u, and a and g the responses to alpha and gamma,
 *
 *     ρ_j = (A² S_j + A (a_j Var u + g_j Cov(u, v))) / (A² S_0 + Var u)
 */
export function squaresMoments(
  coefficients: Coefficients,
  { brief, lags }: Required<PropertyOptions>,
): Moments {
  const { omega, alpha, gamma, phi, shift, density } = coefficients;
  const slack = slackOf(coefficients);
  if (slack <= 0)
    return withoutVariance(false, { reason: 'The variance is infinite: the persistence is 1 or more.' });
  const variance = omega / slack;
  const fourth = density.absoluteMoment(4);
  if (fourth === Infinity) return withoutKurtosis(variance, NO_FOURTH_MOMENT);
  if (brief && phi.length > LONGEST_IN_BRIEF) return withoutKurtosis(variance, LEFT_OUT);

  const noise = noiseOf(coefficients, fourth);
  const s = varianceCovariances(coefficients, noise, brief ? 0 : lags);
  if (s[0] >= 1) {
    const reason = 'The fourth moment is infinite: shocks move the variance too much, for too long.';
    return withoutKurtosis(variance, { reason });
  }
  const moments = { secondOrderStationary: true, variance, kurtosis: fourth / (1 - s[0]) };
  if (brief) return { ...moments, squaredAcf: LEFT_OUT };

  const square = 1 + shift ** 2;
  const [a, g] = [alpha, gamma].map((impulse) => impulseResponse(impulse, phi, lags));
  const covariance = (j: number): number => square * (square * s[j + 1] + a[j] * noise.uu + g[j] * noise.uv);
  const squaredAcf = Array.from(a, (_, j) => covariance(j) / (square ** 2 * s[0] + noise.uu));
  return { ...moments, squaredAcf };
}

/** Cov(σ²_t, σ²_{t−j}) = S_j E σ⁴ for j = 0 … lags, in a process that has a fourth moment. */
export function varianceAutocovariances(coefficients: Coefficients, lags: number): number[] {
  const s = varianceCovariances(
    coefficients,
    noiseOf(coefficients, coefficients.density.absoluteMoment(4)),
    lags,
  );
  const meanSquare = (coefficients.omega / slackOf(coefficients)) ** 2 / (1 - s[0]);
  return Array.from(s, (share) => share * meanSquare);
}
