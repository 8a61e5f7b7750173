import type { Params } from '@logvol/core';
import { total } from '@logvol/linalg/internal';

/** Where the sum over past ε² is cut off. */
export const LAGS = 1000;

/** A weight below this is 0, so that none decays into slow subnormal numbers. */
const NEGLIGIBLE = 1e-140;

/** x_i = direct_i + beta x_{i−1}, in place. */
function carry(x: Float64Array, beta: number): Float64Array {
  for (let i = 1; i < x.length; i++) {
    const value = x[i] + beta * x[i - 1];
    x[i] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }
  return x;
}

/** δ_i = δ_{i−1} (i − 1 − d) / i from δ_0 = −1, and its derivative by d. */
function fractional(d: number): [Float64Array, Float64Array] {
  const [delta, byD] = [new Float64Array(LAGS + 1), new Float64Array(LAGS + 1)];
  delta[0] = -1;
  for (let i = 1; i <= LAGS; i++) {
    delta[i] = (delta[i - 1] * (i - 1 - d)) / i;
    byD[i] = (byD[i - 1] * (i - 1 - d) - delta[i - 1]) / i;
  }
  return [delta, byD];
}

/** The coefficients of (1 − phi L) x(L) / (1 − beta L). */
function filtered(x: Float64Array, phi: number, beta: number): Float64Array {
  const out = x.slice();
  for (let i = 1; i < x.length; i++) out[i] -= phi * x[i - 1];
  return carry(out, beta);
}

/** λ_1 to λ_1000, from λ_i = beta1 λ_{i−1} + δ_i − phi1 δ_{i−1} with λ_0 = −1. */
export function weightsOf({ phi1, d, beta1 }: Params): Float64Array {
  return filtered(fractional(d)[0], phi1, beta1).subarray(1);
}

/** The derivatives of the weights by phi1, d and beta1. */
export function weightSlopes({ phi1, d, beta1 }: Params): Float64Array[] {
  const [delta, byD] = fractional(d);
  const byPhi = carry(delta.slice(0, LAGS), beta1);
  for (let i = 0; i < LAGS; i++) byPhi[i] = -byPhi[i];
  return [
    byPhi,
    filtered(byD, phi1, beta1).subarray(1),
    carry(filtered(delta, phi1, beta1), beta1).subarray(0, LAGS),
  ];
}

/**
 * The observations, from a shock's first effect on the expected σ², until that effect is half its peak. The effects
 * are the coefficients of (1 − beta1 L) / ((1 − phi1 L) (1 − L)^d). Past the last lag they fall at the rate (1 − Σ λ_i) / Σ i λ_i.
 */
export function halfLifeOf({ phi1, d, beta1 }: Params, weights: Float64Array): number {
  const effects = filtered(fractional(-d)[0], beta1, phi1)
    .map((value) => -value)
    .subarray(1);
  const half = Math.max(...effects) / 2;
  const last = effects.findLastIndex((effect) => effect > half);
  if (last < LAGS - 1)
    return last + Math.log(effects[last] / half) / Math.log(effects[last] / Math.max(effects[last + 1], 0));
  const rate = (1 - total(weights)) / weights.reduce((sum, weight, i) => sum + (i + 1) * weight, 0);
  return last + Math.log(effects[last] / half) / rate;
}
