import type { Params, ShockLaw } from '@logvol/core';
import { impulseResponse } from '@logvol/core/internal';
import { normalTail } from '@logvol/distributions';
import type { Stem } from './families/family';
import type { Structure } from './structure';

type SteadyPath = (z: number) => Float64Array;

/** The coefficients of one stem, from lag 1. */
export function byLag({ terms }: Structure, params: Params, stem: Stem): number[] {
  return terms.filter((term) => term.stem === stem).map(({ name }) => params[name]);
}

/** So near 0 that its square is lost in rounding, yet no zero, which a policy might take for missing. */
const TINY = 1e-9;

/** σ² is its path without further shocks plus δ_h = Σ (α_i E z² + γ_i E z² n) E σ²_{h−i} + Σ β_j δ_{h−j}. */
function inLevels(structure: Structure, params: Params, steadyPath: SteadyPath, law: ShockLaw): Float64Array {
  const { shift = 0 } = structure.family;
  const [alpha, gamma, beta] = (['alpha', 'gamma', 'beta'] as const).map((stem) =>
    byLag(structure, params, stem),
  );
  const square = law.id === 'empirical' ? law.expect((z) => (z + shift) ** 2) : 1 + shift ** 2;
  const gain = alpha.map(
    (value, i) => value * square + (i < gamma.length ? gamma[i] * law.negativeShare() : 0),
  );
  const expected = steadyPath(TINY - shift).map((sigma) => sigma * sigma);
  const added = new Float64Array(expected.length);
  for (let h = 1; h < expected.length; h++) {
    for (let i = 0; i < Math.min(gain.length, h); i++) added[h] += gain[i] * expected[h - 1 - i];
    for (let j = 0; j < Math.min(beta.length, h); j++) added[h] += beta[j] * added[h - 1 - j];
    expected[h] += added[h];
  }
  return expected;
}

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
function inLogs(structure: Structure, params: Params, steadyPath: SteadyPath, law: ShockLaw): Float64Array {
  const sigma = steadyPath(TINY * TINY);
  const beta = byLag(structure, params, 'beta');
  const [a, b] = (['alpha', 'gamma'] as const).map((stem) =>
    impulseResponse(byLag(structure, params, stem), beta, sigma.length),
  );
  let product = 1;
  return sigma.map((value, h) => {
    if (h > 0 && product < Infinity) product *= exponentialMoment(law, a[h - 1], b[h - 1]);
    return value * value * product;
  });
}

export function expectedVariances(
  structure: Structure,
  params: Params,
  steadyPath: SteadyPath,
  law: ShockLaw,
): Float64Array {
  return (structure.log ? inLogs : inLevels)(structure, params, steadyPath, law);
}
