import type { Params, Warning } from '@logvol/core';
import type { Condition } from '@logvol/core/internal/likelihood';
import { named, say } from '@logvol/core/internal/options';
import type { DensityFamily } from '@logvol/distributions';

/**
 * mean ln max{|β|, ½ (γ ε + α |ε|) exp(−w / 2(1 − β)) − β}, with w = omega − α E|z|. With α ≥ |γ|, a negative value
 * shows that EGARCH(1,1) forgets its start (Wintenberger 2013). The condition is sufficient, not necessary.
 */
export function invertibilityIndex(params: Params, family: DensityFamily, shocks: Float64Array): number {
  const { omega, alpha1, gamma1, beta1 } = params;
  const w = omega - alpha1 * family.at(params).absoluteMoment(1);
  const logScale = -w / (2 * (1 - beta1)) - Math.LN2;
  const floor = Math.max(Math.abs(beta1), 1e-300);
  const scale = Math.exp(logScale);
  let sum = 0;
  let count = 0;
  let above = 0;
  for (let t = 0; t < shocks.length; t++) {
    const push = gamma1 * shocks[t] + alpha1 * Math.abs(shocks[t]);
    if (push === push) count++;
    if (!(push * scale - beta1 > floor)) continue;
    above++;
    sum += logScale > 600 ? Math.log(push) + logScale : Math.log(push * scale - beta1);
  }
  return (sum + (count - above) * Math.log(floor)) / count;
}

export function isInvertible({ alpha1, gamma1 }: Params, index: number): boolean {
  return alpha1 - Math.abs(gamma1) > -1e-8 && index < 0;
}

/**
 * mean ln |∂ ln σ²_{t+1} / ∂ ln σ²_t| = mean ln |β − ½ (α |z| + γ z)|, the rate at which the filter of EGARCH(1,1)
 * forgets an error. Above 0 it magnifies errors, and the likelihood is rough in the parameters.
 */
function filterExponent(
  { alpha1, gamma1, beta1 }: Params,
  shocks: Float64Array,
  sigma: Float64Array,
): number {
  let sum = 0;
  for (let t = 0; t < shocks.length; t++) {
    const z = shocks[t] / sigma[t] || 0;
    sum += Math.log(Math.abs(beta1 - 0.5 * (alpha1 * Math.abs(z) + gamma1 * z)));
  }
  return sum / shocks.length;
}

const NOT_INVERTIBLE: Warning = {
  code: 'not-invertible',
  ...say`alpha1 is negative, and at these estimates an error in one σ grows from observation to observation instead of fading.
      The likelihood is erratic there, and the estimates fit noise. Fit EGARCH(1,1) with ${named('invertible')},
      or use more data.`,
};

/** Only a negative alpha1 takes the exponent above 0, so other fits are spared the pass over the rows. */
export function invertibilityWarnings(
  params: Params,
  shocks: () => Float64Array,
  sigma: () => Float64Array,
): Warning[] {
  return params.alpha1 < 0 && filterExponent(params, shocks(), sigma()) > 0 ? [NOT_INVERTIBLE] : [];
}

export function invertibilityConditions(index: (params: Params) => number): Condition[] {
  return [
    ...[1, -1].map((sign) => ({
      text: 'alpha1 ≥ |gamma1|',
      parameter: 'gamma1',
      linear: true,
      value: ({ alpha1, gamma1 }: Params) => alpha1 + sign * gamma1,
    })),
    { text: 'of the invertibility condition', value: (params) => -index(params) - 1e-7 },
  ];
}
