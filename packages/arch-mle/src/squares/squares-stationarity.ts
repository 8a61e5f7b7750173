import type { PropertyOptions } from '@logvol/core';
import { topLyapunov, type RandomRecursion } from '@logvol/core/internal/statistics';
import type { Density } from '@logvol/distributions';
import { slackOf, type Coefficients } from './coefficients';
import { LEFT_OUT, NO_MEMORY, type Stationarity } from '../linear/figures';

/** How many standard errors a simulated exponent must lie from 0 to settle its sign. */
const MARGIN = 3;

/**
 * There is a strictly stationary solution exactly if the top Lyapunov exponent is negative (Bougerol and Picard
 * 1992), which `isSure` if Σ φ ≤ 1. At order 1 it is E ln c(z) (Nelson 1990).
 */
export function stationarityOf(
  recursion: RandomRecursion & { readonly density: Density },
  isSure: boolean,
  { brief, seed }: Required<PropertyOptions>,
): Stationarity {
  const { order, density, coefficient } = recursion;
  const forgets = { lyapunov: NO_MEMORY, strictlyStationary: true };
  if (order === 0) return forgets;

  if (brief && (isSure || order > 1)) return { lyapunov: LEFT_OUT, strictlyStationary: isSure || LEFT_OUT };
  if (order === 1) {
    if (coefficient(1, -1) === 0 || coefficient(1, 1) === 0) return forgets;
    // The limits keep the logarithm finite where a power of z leaves the range of numbers.
    const lyapunov = density.expect((z) =>
      Math.log(Math.min(Math.max(coefficient(1, z), Number.MIN_VALUE), 1e300)),
    );
    return { lyapunov, strictlyStationary: lyapunov < 0 };
  }

  const { exponent, standardError } = topLyapunov(recursion, seed);
  if (exponent === -Infinity) return forgets;
  const unsettled = { reason: `The Lyapunov exponent is within ${MARGIN} standard errors of 0.` };
  return {
    lyapunov: exponent,
    lyapunovStandardError: standardError,
    strictlyStationary: isSure || (Math.abs(exponent) > MARGIN * standardError ? exponent < 0 : unsettled),
  };
}

export function squaresStationarity(
  coefficients: Coefficients,
  options: Required<PropertyOptions>,
): Stationarity {
  const { alpha, gamma, beta, phi, shift, density } = coefficients;
  const coefficient = (lag: number, z: number): number =>
    Math.max(0, alpha[lag - 1] + (z < 0 ? gamma[lag - 1] : 0)) * (z + shift) ** 2 + beta[lag - 1];
  return stationarityOf({ order: phi.length, density, coefficient }, slackOf(coefficients) >= 0, options);
}
