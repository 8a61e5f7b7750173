import type { Params, ShockLaw, State } from '@logvol/core';
import { isSymmetric } from '@logvol/core/internal/process';
import { impulseResponse } from '@logvol/linalg/internal';
import { gainsAhead } from './kalman/recursion';
import { Chebyshev } from './properties/chebyshev';
import { byLag, type Structure } from './structure';

/** Under the Kalman filter the work grows with the square of the horizon, so longer ones are simulated. */
const LONGEST_FILTERED = 2000;

/** Each moment of a fit's residuals is a pass over them all, so more than these are read from a polynomial. */
const MANY_MOMENTS = 100;

type Moment = (psi: number) => number;

/** A moment that is read from a polynomial over the range of these responses, if one fits it. */
function tabulated(moment: Moment, responses: readonly Float64Array[]): Moment {
  const ends = responses.flatMap((psi) => [
    psi.reduce((a, b) => Math.min(a, b)),
    psi.reduce((a, b) => Math.max(a, b)),
  ]);
  const grid = new Chebyshev(Math.min(...ends) - 1e-6, Math.max(...ends) + 1e-6, 24);
  const polynomial = grid.through(grid.nodes.map(moment));
  return Math.abs(polynomial[22]) + Math.abs(polynomial[23]) < 1e-11
    ? (psi) => grid.at(polynomial, psi)
    : moment;
}

/**
 * Without slope asymmetry, ln σ² is its path under z = 1 plus Σ (ψ_j ln z² + χ_j n) over the shocks j rows before,
 * where ψ and χ are the responses to alpha and sign. Those shocks are independent, so
 *
 *     E σ²_{T+h} = σ²_{T+h}(z = 1) · Π_{j<h} E[|z|^{2ψ_j} exp(χ_j n)]
 *
 * Under the Kalman filter each shock has a ψ of its own, the response to its gain.
 */
export function expectedVariances(
  structure: Structure,
  params: Params,
  phi: readonly number[],
  steadyPath: (z: number) => Float64Array,
  law: ShockLaw,
  state: State,
): Float64Array | null {
  const { lags, settings } = structure;
  if (lags.gamma.length > 0) return null;
  const sigma = steadyPath(1);
  const { length } = sigma;
  const signs = byLag(structure, params, 'sign').map((sign) => (2 * sign) / settings.power);
  const chi = impulseResponse(signs, phi, length);
  let whole: Moment = (psi) => law.absoluteMoment(2 * psi);
  let ofFalls: Moment = (psi) => law.expect((z) => (z < 0 ? (-z) ** (2 * psi) : 0));
  const factor = (psi: Float64Array, j: number): number => {
    const moment = whole(psi[j]);
    if (chi[j] === 0 || moment === Infinity) return moment;
    if (isSymmetric(law)) return (moment * (1 + Math.exp(chi[j]))) / 2;
    return moment + Math.expm1(chi[j]) * ofFalls(psi[j]);
  };
  if (settings.zeros !== 'exact' || length === 1) {
    const psi = impulseResponse(byLag(structure, params, 'alpha'), phi, length);
    if (law.id === 'empirical' && length > MANY_MOMENTS) whole = tabulated(whole, [psi]);
    let product = 1;
    return sigma.map((value, h) => value * value * (h === 0 ? 1 : (product *= factor(psi, h - 1))));
  }
  if (length > LONGEST_FILTERED) return null;
  const responses = gainsAhead(structure, params, state, length - 1).map((gain, at) =>
    impulseResponse(gain, phi, length - 1 - at),
  );
  whole = tabulated(whole, responses);
  if (signs.length > 0) ofFalls = tabulated(ofFalls, responses);
  return sigma.map((value, h) =>
    responses.reduce(
      (product, psi, at) => (at < h ? product * factor(psi, h - 1 - at) : product),
      value * value,
    ),
  );
}
