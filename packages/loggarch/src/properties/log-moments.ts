import type { Properties, Verdict } from '@logvol/core';
import { isSymmetric } from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';
import { contraction, meanLogVariance, type Coefficients } from './coefficients';
import { logMomentOrder } from './log-moment-order';
import { absent } from './moments';

const ORDERS = { logMeanExists: 1, logVarianceExists: 2, allLogMomentsExist: Infinity };

/** cov(z_{t−1}, ln σ²_t) = E z (φ₁ E ln σ² + alpha₁ ln z² + shift₁), where the coefficients follow the sign of z. */
function leverageCovariance({ rise, fall, hasSlope }: Coefficients, density: Density, mean: number): number {
  if (!hasSlope && fall.shift[0] === 0 && isSymmetric(density)) return 0;
  return density.expect((z) => {
    const { phi, alpha, shift } = z < 0 ? fall : rise;
    return z * ((phi[0] - rise.phi[0]) * mean + 2 * alpha[0] * Math.log(Math.abs(z)) + shift[0]);
  });
}

/** The moments of ln σ² in a strictly stationary model. */
export function logMoments(model: Coefficients, density: Density): Pick<Properties, 'details' | 'reasons'> {
  const details: Record<string, number | Verdict> = {};
  const reasons: Record<string, string> = {};
  const order = logMomentOrder(model);
  for (const [key, m] of Object.entries(ORDERS)) {
    const factor = contraction(model, m);
    details[key] = order >= m ? true : null;
    if (details[key]) continue;
    reasons[key] =
      `A sufficient condition fails: the size of the feedback is ${Number(factor.toPrecision(5))}, not below 1.`;
  }
  details.logMomentOrder = order > 0 && order < Infinity ? order : null;
  if (details.logMomentOrder === null)
    reasons.logMomentOrder = order > 0 ? 'Every moment of ln σ² exists.' : reasons.logMeanExists;
  const mean = details.logMeanExists ? meanLogVariance(model, density) : null;
  const leverage = mean === null ? null : leverageCovariance(model, density, mean);
  const lacking = mean === null ? ['meanLogVariance', 'leverageCovariance'] : [];
  return {
    details: { ...details, meanLogVariance: mean, leverageCovariance: leverage },
    reasons: { ...reasons, ...absent(lacking, 'ln σ² is not shown to have a mean.') },
  };
}
