import type { PropertyOptions } from '@logvol/core';
import { topLyapunov } from '@logvol/core/internal/statistics';
import { slackOf, type Coefficients } from './coefficients';
import { LEFT_OUT, NO_MEMORY, type Stationarity } from '../linear/figures';

/** How many standard errors a simulated exponent must lie from 0 to settle its sign. */
const MARGIN = 3;

/**
 * There is a strictly stationary solution exactly if the top Lyapunov exponent is negative (Bougerol and Picard
 * 1992), which it is if Σ φ ≤ 1. At order 1 it is E ln c(z) (Nelson 1990).
 */
export function squaresStationarity(
  coefficients: Coefficients,
  { brief, seed }: Required<PropertyOptions>,
): Stationarity {
  const { alpha, gamma, beta, phi, shift, density } = coefficients;
  const order = phi.length;
  const coefficient = (lag: number, z: number): number =>
    Math.max(0, alpha[lag - 1] + (z < 0 ? gamma[lag - 1] : 0)) * (z + shift) ** 2 + beta[lag - 1];
  const forgets = { lyapunov: NO_MEMORY, strictlyStationary: true };
  if (order === 0) return forgets;
  const isSure = slackOf(coefficients) >= 0;
  if (brief && (isSure || order > 1)) return { lyapunov: LEFT_OUT, strictlyStationary: isSure || LEFT_OUT };
  if (order === 1) {
    if (coefficient(1, -1) === 0 || coefficient(1, 1) === 0) return forgets;
    // The floor keeps the logarithm finite where z² underflows.
    const lyapunov = density.expect((z) => Math.log(Math.max(coefficient(1, z), Number.MIN_VALUE)));
    return { lyapunov, strictlyStationary: lyapunov < 0 };
  }

  const { exponent, standardError } = topLyapunov({ order, density, coefficient }, seed);
  if (exponent === -Infinity) return forgets;
  const unsettled = { reason: `The Lyapunov exponent is within ${MARGIN} standard errors of 0.` };
  return {
    lyapunov: exponent,
    lyapunovStandardError: standardError,
    strictlyStationary: isSure || (Math.abs(exponent) > MARGIN * standardError ? exponent < 0 : unsettled),
  };
}
