import type { Params, ShockLaw } from '@logvol/core';
import { impulseResponse } from '@logvol/linalg/internal';
import { isSymmetric } from './properties/shock-law';
import type { LagKind, Structure } from './structure';

/** The coefficients of one kind by lag, from lag 1, with 0 where there is none. */
function byLag({ lags }: Structure, params: Params, kind: LagKind): number[] {
  return Array.from({ length: Math.max(0, ...lags[kind]) }, (_, i) => params[`${kind}${i + 1}`] ?? 0);
}

/**
 * Without slope asymmetry, ln σ² is its path under z = 1 plus Σ (ψ_j ln z² + χ_j n) over the shocks j rows before,
 * where ψ and χ are the responses to alpha and sign. Those shocks are independent, so
 *
 *     E σ²_{T+h} = σ²_{T+h}(z = 1) · Π_{j<h} E[|z|^{2ψ_j} exp(χ_j n)]
 */
export function expectedVariances(
  structure: Structure,
  params: Params,
  phi: readonly number[],
  steadyPath: (z: number) => Float64Array,
  law: ShockLaw,
): Float64Array | null {
  if (structure.lags.gamma.length > 0) return null;
  const sigma = steadyPath(1);
  const psi = impulseResponse(byLag(structure, params, 'alpha'), phi, sigma.length);
  const chi = impulseResponse(
    byLag(structure, params, 'sign').map((sign) => (2 * sign) / structure.settings.power),
    phi,
    sigma.length,
  );
  const factor = (j: number): number => {
    const moment = law.absoluteMoment(2 * psi[j]);
    if (chi[j] === 0 || moment === Infinity) return moment;
    if (isSymmetric(law)) return (moment * (1 + Math.exp(chi[j]))) / 2;
    return moment + Math.expm1(chi[j]) * law.expect((z) => (z < 0 ? (-z) ** (2 * psi[j]) : 0));
  };
  let product = 1;
  return sigma.map((value, h) => value * value * (h === 0 ? 1 : (product *= factor(h - 1))));
}
