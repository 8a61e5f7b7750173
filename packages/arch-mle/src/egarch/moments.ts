import type { Properties, PropertyOptions } from '@logvol/core';
import { unknownProperties } from '@logvol/core/internal/process';
import { impulseResponse } from '@logvol/linalg/internal';
import type { Density } from '@logvol/distributions';
import { dominantRoot } from '@logvol/linalg';
import { byLag, type Known } from '../linear/family';
import { hasHeavyTails } from './expected-variances';
import { hasLightTails, logExponentialMoments } from './exponential-moments';
import {
  joinProperties,
  windowsOf,
  LEFT_OUT,
  NO_FOURTH_MOMENT,
  NO_MEMORY,
  withoutKurtosis,
  withoutVariance,
  type Moments,
  type Stationarity,
} from '../linear/figures';

/** EGARCH's coefficients from lag 1, and the largest modulus among the roots of its β polynomial. */
interface EgarchCoefficients {
  readonly omega: number;
  readonly alpha: readonly number[];
  readonly gamma: readonly number[];
  readonly beta: readonly number[];
  readonly root: number;
  readonly density: Density;
}

/** Factors are second-order in the weights, so a product cut where they have faded to this is right to ten digits. */
const FADED = 1e-5;
const MOST_FACTORS = 2_000_000;
const MOST_FACTORS_IN_BRIEF = 4000;

/** ln σ² is an ARMA, whose matrices are not random. With shocks at one lag only, no root can cancel. */
function egarchStationarity({ alpha, gamma, root }: EgarchCoefficients): Stationarity {
  const lyapunov = root === 0 ? NO_MEMORY : Math.log(root);
  if (root < 1) return { lyapunov, strictlyStationary: true };
  const shockLags = alpha.filter((value, i) => value !== 0 || gamma[i] !== 0).length;
  const reason = 'The beta polynomial is not stable, but the terms in the shocks may cancel its root.';
  return { lyapunov, strictlyStationary: shockLags === 1 ? false : { reason } };
}

/**
 * ln σ²_t = m + Σ g_k(z_{t−k}), with g_k(z) = a_k (|z| − E|z|) + b_k z and a, b the responses to alpha and gamma. So
 *
 *     E σ^{2s} = exp(s m) Π_k E exp(s g_k)
 *     E ε²_t ε²_{t−j} = exp(2m) · Π_{k<j} E exp(g_k) · E z² exp(g_j) · Π_k E exp(g_k + g_{k+j})
 */
function egarchMoments(
  coefficients: EgarchCoefficients,
  { brief, lags }: Required<PropertyOptions>,
): Moments {
  const { omega, alpha, gamma, beta, root, density } = coefficients;
  if (root >= 1) {
    const reason = 'The persistence is 1 or more, so ln σ² has no long-run level.';
    return withoutVariance(egarchStationarity(coefficients).strictlyStationary, { reason });
  }
  const fading = Math.min(beta.length, 2) * Math.ceil(Math.log(FADED) / Math.log(root));
  const factors = alpha.length + beta.length + fading;
  const most = brief ? MOST_FACTORS_IN_BRIEF : MOST_FACTORS;
  const length = Math.min(factors, most) + (brief ? 0 : lags);
  const [a, b] = [alpha, gamma].map((impulse) => impulseResponse(impulse, beta, length));
  if (hasHeavyTails(density) && a.some((value, k) => value + Math.abs(b[k]) > 0)) {
    const reason = `The variance is infinite: σ² is exponential in z, and the tails of this ${density.id} distribution are too heavy for that.`;
    return withoutVariance(false, { reason });
  }
  const isLight = hasLightTails(density);
  if (factors > most || (brief && !isLight)) {
    const absent = brief ? LEFT_OUT : { reason: 'The persistence is too near 1 to work it out.' };
    return withoutVariance(isLight || absent, absent);
  }

  const logMoment = logExponentialMoments(density);
  /** ln Π_k E exp(g_k + weight · g_{k+lag}) */
  function logProduct(weight: number, lag: number): number {
    let sum = 0;
    for (let k = 0; k < factors && sum < Infinity; k++)
      sum += logMoment(0, a[k] + weight * a[k + lag], b[k] + weight * b[k + lag]);
    return sum;
  }
  const tooHeavy = {
    reason: 'The tails of z are too heavy for this moment of σ², which is exponential in z.',
  };
  const logSecond = logProduct(0, 0);
  if (logSecond === Infinity && !isLight) return withoutVariance(false, tooHeavy);
  const variance = Math.exp(omega / beta.reduce((rest, value) => rest - value, 1) + logSecond);
  const fourth = density.absoluteMoment(4);
  if (fourth === Infinity) return withoutKurtosis(variance, NO_FOURTH_MOMENT);
  const logFourth = logProduct(1, 0);
  if (logFourth === Infinity && !isLight) return withoutKurtosis(variance, tooHeavy);
  const kurtosis = fourth * Math.exp(logFourth - 2 * logSecond);
  if (brief || kurtosis === Infinity)
    return { secondOrderStationary: true, variance, kurtosis, squaredAcf: brief ? LEFT_OUT : [NaN] };

  const squaredAcf: number[] = [];
  for (let j = 0, nearer = 0; j < lags; j++) {
    const logCross = nearer + logMoment(2, a[j], b[j]) + logProduct(1, j + 1);
    squaredAcf.push(Math.expm1(logCross - 2 * logSecond) / (kurtosis - 1));
    nearer += logMoment(0, a[j], b[j]);
  }
  return { secondOrderStationary: true, variance, kurtosis, squaredAcf };
}

export function egarchProperties(known: Known, options: Required<PropertyOptions>): Properties {
  if (windowsOf(known).length > 0)
    return unknownProperties('No formula is known for EGARCH with an eqwma term.');
  const { params, density } = known;
  const { alpha, gamma, beta } = byLag(known);
  const found = dominantRoot(beta);
  const coefficients = {
    omega: params.omega,
    alpha,
    gamma,
    beta,
    root: Math.abs(found - 1) < 1e-14 ? 1 : found,
    density,
  };
  const all = joinProperties(known, egarchStationarity(coefficients), () =>
    egarchMoments(coefficients, options),
  );
  if (options.brief || all.strictlyStationary !== true) return all;
  // cov(z_{t−1}, ln σ²_t) = gamma1 + alpha1 E z|z|, where E z|z| = 1 − 2 E z² n.
  const leverageCovariance = (gamma[0] ?? 0) + (alpha[0] ?? 0) * (1 - 2 * density.negativeShare());
  return { ...all, details: { ...all.details, leverageCovariance } };
}
