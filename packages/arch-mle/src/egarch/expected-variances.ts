import type { ShockLaw } from '@logvol/core';
import { impulseResponse } from '@logvol/linalg/internal';
import { normalTail } from '@logvol/distributions';
import { byLag, TINY, type Known } from '../linear/family';

/** Whether E exp(c |z|) is infinite for every c > 0. */
export function hasHeavyTails({ id, params }: ShockLaw): boolean {
  return id === 't' || id === 'skew-t' || (id === 'ged' && params.nu < 1);
}

/** E exp(size |z| + sign z). It is infinite if the exponent grows in a tail that is heavier than exponential. */
export function exponentialMoment(law: ShockLaw, size: number, sign: number): number {
  const sides = [size + sign, size - sign];
  if (law.id === 'normal')
    return sides.reduce((sum, slope) => sum + Math.exp((slope * slope) / 2) * normalTail(-slope), 0);
  if (hasHeavyTails(law) && Math.max(...sides) > 0) return Infinity;
  return law.expect((z) => Math.exp(size * Math.abs(z) + sign * z));
}

/** E σ²_{T+h} = σ²_{T+h}(z = 0) · Π_{j<h} E exp(a_j |z| + b_j z), with a and b the responses to alpha and gamma. */
export function expectedVariances(
  known: Known,
  steadyPath: (z: number) => Float64Array,
  law: ShockLaw,
): Float64Array {
  const sigma = steadyPath(TINY * TINY);
  const { alpha, gamma, beta } = byLag(known);
  const [a, b] = [alpha, gamma].map((impulse) => impulseResponse(impulse, beta, sigma.length));
  let product = 1;
  return sigma.map((value, h) => {
    if (h > 0 && product < Infinity) product *= exponentialMoment(law, a[h - 1], b[h - 1]);
    return value * value * product;
  });
}
