import type { Params, Properties, PropertyOptions, ShockLaw } from '@logvol/core';
import { hasHeavyTails } from '../egarch/expected-variances';
import type { Known } from '../linear/family';
import {
  joinProperties,
  LEFT_OUT,
  NO_MEMORY,
  withoutKurtosis,
  withoutVariance,
  type Moments,
} from '../linear/figures';

// ln σ² is an AR(1) in π = beta1 + alpha1 phi, driven by alpha1 w with w = eta1 z + eta2 (z² − 1) + u.

export const feedbackOf = ({ alpha1, beta1, phi }: Params): number => beta1 + alpha1 * phi;

/** ln E exp(a w), which is Infinity where the exponent outgrows a tail. */
function logMoment({ eta1, eta2, lambda }: Params, law: ShockLaw, a: number): number {
  const [linear, square] = [a * eta1, a * eta2];
  const rest = (a * lambda) ** 2 / 2 - square;
  if (law.id === 'normal')
    return square >= 0.5 ? Infinity : rest + linear ** 2 / (2 - 4 * square) - Math.log1p(-2 * square) / 2;
  const isHeavy = hasHeavyTails(law);
  if (
    square > 0 ? isHeavy || (law.id === 'ged' && law.params.nu < 2) : square === 0 && linear !== 0 && isHeavy
  )
    return Infinity;
  return rest + Math.log(law.expect((z) => Math.exp(z * (linear + square * z))));
}

/**
 * E σ²_{T+h} = σ²_{T+h}(w = eta1) · Π_{j<h−1} E exp(a_j (w − eta1)), with a_j = alpha1 π^j. Residuals are drawn in
 * pairs with the measure's, which no formula follows.
 */
export function expectedVariances(
  params: Params,
  steadyPath: (z: number) => Float64Array,
  law: ShockLaw,
): Float64Array | null {
  if (law.id === 'empirical') return null;
  let sum = 0;
  return steadyPath(1).map((sigma, h) => {
    const a = params.alpha1 * feedbackOf(params) ** (h - 1);
    if (h > 0 && sum < Infinity) sum += logMoment(params, law, a) - a * params.eta1;
    return sigma * sigma * Math.exp(sum);
  });
}

const LONGEST_PRODUCT = 200_000;

function momentsOf({ params, density }: Known, { brief, lags }: Required<PropertyOptions>): Moments {
  const { omega, alpha1, xi, eta1, eta2 } = params;
  const feedback = feedbackOf(params);
  const infinite = {
    reason: 'The variance is infinite: ln σ² never settles, or z² has too heavy a tail for exp(z²).',
  };
  const isFinite = [1, feedback].every((share) => logMoment(params, density, share * alpha1) < Infinity);
  if (Math.abs(feedback) >= 1 || !isFinite) return withoutVariance(false, infinite);
  const terms = Math.ceil(Math.log(1e-8) / Math.log(Math.abs(feedback))) + 1;
  if (density.id !== 'normal' || terms > LONGEST_PRODUCT)
    return withoutVariance(true, {
      reason: 'It is worked out for normal innovations and a persistence below 0.9999.',
    });
  /** Σ_j ln E exp(factor a_j w) over the first j. */
  const sum = (factor: number, count = terms): number => {
    let total = 0;
    for (let j = 0, a = factor * alpha1; j < Math.min(count, terms); j++, a *= feedback)
      total += logMoment(params, density, a);
    return total;
  };
  const once = sum(1);
  const variance = Math.exp((omega + alpha1 * xi) / (1 - feedback) + once);
  const kurtosis = 3 * Math.exp(sum(2) - 2 * once);
  if (kurtosis === Infinity) return withoutKurtosis(variance, { reason: 'The fourth moment is infinite.' });
  // Under the weight exp(a w), z is normal with the precision 1 − 2 a eta2 and the mean a eta1 over that.
  const tilted = (a: number): number => 1 / (1 - 2 * a * eta2) + ((a * eta1) / (1 - 2 * a * eta2)) ** 2;
  const correlation = (lag: number): number =>
    (tilted(alpha1 * feedback ** (lag - 1)) * Math.exp(sum(1, lag) + sum(1 + feedback ** lag) - 2 * once) -
      1) /
    (kurtosis - 1);
  const squaredAcf = brief ? LEFT_OUT : Array.from({ length: lags }, (_, j) => correlation(j + 1));
  return { secondOrderStationary: true, variance, kurtosis, squaredAcf };
}

export function realizedProperties(known: Known, options: Required<PropertyOptions>): Properties {
  const size = Math.abs(feedbackOf(known.params));
  const stationarity = { lyapunov: size === 0 ? NO_MEMORY : Math.log(size), strictlyStationary: size < 1 };
  return joinProperties(known, stationarity, () => momentsOf(known, options));
}
