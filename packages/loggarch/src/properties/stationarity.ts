import type { Properties, PropertyOptions, Verdict } from '@logvol/core';
import { topLyapunov } from '@logvol/core/internal/statistics';
import type { Density } from '@logvol/distributions';
import { dominantRoot, polynomialRoots } from '@logvol/linalg';
import { contraction, type Coefficients } from './coefficients';
import { NOT_BRIEF } from './moments';

export type Stationarity = Pick<
  Properties,
  'lyapunov' | 'lyapunovStandardError' | 'strictlyStationary' | 'reasons'
>;

/** Coefficients that sum to 1 may miss it by this much in floating point. */
const ROUNDING = 1e-13;

/** Whether shocks reach the largest root of the feedback. They do not if it is a root of their polynomials too. */
function isExcited({ fall: { phi, alpha, shift } }: Coefficients): boolean {
  const [{ re, im }] = polynomialRoots(phi);
  return [alpha, shift].some((impulse) => {
    const [x, y] = impulse.reduce(([a, b], value) => [a * re - b * im + value, a * im + b * re], [0, 0]);
    return (
      Math.hypot(x, y) > 1e-6 * Math.max(...impulse.map(Math.abs)) * Math.hypot(re, im) ** (phi.length - 1)
    );
  });
}

function described(
  exponent: number | null,
  standardError: number | null,
  verdict: Verdict,
  doubt: string,
): Stationarity {
  const reasons: Record<string, string> = {};
  if (exponent === null) reasons.lyapunov = NOT_BRIEF;
  if (exponent === -Infinity)
    reasons.lyapunov = 'It is −∞: the past is forgotten altogether after finitely many observations.';
  if (verdict === null) reasons.strictlyStationary = doubt;
  const lyapunov = exponent === -Infinity ? null : exponent;
  return {
    lyapunov,
    lyapunovStandardError: lyapunov === null ? null : standardError,
    strictlyStationary: verdict,
    reasons,
  };
}

/**
 * The top Lyapunov exponent is ln persistence without slope asymmetry, E ln|φ±| with one lag, and otherwise simulated.
 * In the first two cases, one of 0 or more rules a stationary solution out, provided that the shocks drive ln σ².
 */
export function stationarityOf(
  model: Coefficients,
  density: Density,
  { brief, seed }: Required<PropertyOptions>,
): Stationarity {
  const { rise, fall, order, hasSlope } = model;
  if (!hasSlope || order === 1) {
    const computed = hasSlope
      ? rise.chance * Math.log(Math.abs(rise.phi[0])) + fall.chance * Math.log(Math.abs(fall.phi[0]))
      : Math.log(dominantRoot(rise.phi));
    const exponent = Math.abs(computed) < ROUNDING ? 0 : computed;
    const verdict = exponent < 0 ? true : hasSlope || isExcited(model) ? false : null;
    return described(
      exponent,
      null,
      verdict,
      'The feedback has a root of size 1 or more, but the shocks may never reach it.',
    );
  }
  const contracts = contraction(model, 1) < 1;
  if (brief)
    return described(
      null,
      null,
      contracts || null,
      'It needs the Lyapunov exponent, which the full properties simulate.',
    );
  const coefficient = (lag: number, z: number): number => (z < 0 ? fall : rise).phi[lag - 1];
  const { exponent, standardError } = topLyapunov({ order, density, coefficient }, seed);
  const verdict = contracts || exponent + 3 * standardError < 0 || null;
  return described(
    exponent,
    standardError,
    verdict,
    'The Lyapunov exponent is not clearly negative, and that condition is only sufficient.',
  );
}
