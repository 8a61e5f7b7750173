import type { Properties, PropertyOptions, ShockLaw } from '@logvol/core';
import { total } from '@logvol/linalg/internal';
import type { Known } from '../linear/family';
import { joinProperties, withoutKurtosis, withoutVariance, type Moments } from '../linear/figures';
import { stationarityOf } from '../squares/squares-stationarity';
import { shockMoment } from './shock-moments';

/** σ^δ_t = omega + Σ c_i(z_{t−i}) σ^δ_{t−i}, with c_i(z) = alpha_i (|z| − gamma_i z)^δ + beta_i and φ_i = E c_i. */
export interface Powers extends Readonly<Record<'alpha' | 'gamma' | 'beta' | 'phi', readonly number[]>> {
  readonly delta: number;
}

const coefficientOf =
  ({ alpha, gamma, beta, delta }: Powers) =>
  (lag: number, z: number): number =>
    (alpha[lag - 1] ? alpha[lag - 1] * (Math.abs(z) - gamma[lag - 1] * z) ** delta : 0) +
    (beta[lag - 1] ?? 0);

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** E c_1^order, for a whole order. */
export function coefficientMoment(
  { alpha, gamma, beta, delta }: Powers,
  law: ShockLaw,
  order: number,
): number {
  let sum = (beta[0] ?? 0) ** order;
  for (let k = 1; k <= order; k++) {
    const weight = choose(order, k) * alpha[0] ** k * (beta[0] ?? 0) ** (order - k);
    if (weight > 0) sum += weight * shockMoment(law, k * delta)(gamma[0]);
  }
  return sum;
}

/** At δ = 2 it is the GJR with alpha (1 − gamma)² and 4 alpha gamma. */
export function asGjr(known: Known, { alpha, gamma, phi }: Powers): Known {
  const own = alpha.flatMap((value, i): [string, number][] => [
    [`alpha${i + 1}`, value * (1 - gamma[i]) ** 2],
    [`gamma${i + 1}`, 4 * value * gamma[i]],
  ]);
  return { ...known, params: { ...known.params, ...Object.fromEntries(own) }, feedback: phi };
}

/** E (σ^δ)^n of a first-order equation, from s = omega + c s (He and Teräsvirta 1999); Infinity if E c^n ≥ 1. */
function powerMoment({ params, density }: Known, powers: Powers, order: number): number {
  const moments = [1];
  for (let n = 1; n <= order; n++) {
    const own = coefficientMoment(powers, density, n);
    if (!(own < 1)) return Infinity;
    const lower = moments.map(
      (moment, k) => choose(n, k) * params.omega ** (n - k) * coefficientMoment(powers, density, k) * moment,
    );
    moments.push(total(lower) / (1 - own));
  }
  return moments[order];
}

/** At first order the variance exists exactly if E c^(2/δ) < 1, and has a formula if 2 / δ is whole. */
function momentsOf(known: Known, powers: Powers): Moments {
  const { density } = known;
  const { phi, delta, alpha } = powers;
  const noFormula = {
    reason: `It has no formula at delta = ${Number(delta.toPrecision(4))} and these orders. Simulate it instead.`,
  };
  if (phi.slice(1).some((value) => value !== 0) || alpha.length === 0) {
    const isSure = delta >= 2 && total(phi) < 1;
    return withoutVariance(isSure || noFormula, noFormula);
  }
  const coefficient = coefficientOf(powers);
  // Taking z² out keeps the integrand in range far into a heavy tail.
  const growth = density.expect((z) =>
    Math.abs(z) < 1e10
      ? coefficient(1, z) ** (2 / delta)
      : coefficient(1, Math.sign(z) * 1e10) ** (2 / delta) * (z / 1e10) ** 2,
  );
  if (growth >= 1)
    return withoutVariance(false, {
      reason: 'The variance is infinite: shocks move σ too much, for too long.',
    });
  if (!Number.isInteger(2 / delta)) return withoutVariance(true, noFormula);
  const variance = powerMoment(known, powers, 2 / delta);
  const kurtosis = (density.absoluteMoment(4) * powerMoment(known, powers, 4 / delta)) / variance ** 2;
  if (kurtosis === Infinity) return withoutKurtosis(variance, { reason: 'The fourth moment is infinite.' });
  return { secondOrderStationary: true, variance, kurtosis, squaredAcf: noFormula };
}

export function aparchProperties(
  known: Known,
  powers: Powers,
  options: Required<PropertyOptions>,
): Properties {
  if (powers.delta === 2) return known.structure.family.properties(asGjr(known, powers), options);
  const order = powers.phi.findLastIndex((value) => value !== 0) + 1;
  const recursion = { order, density: known.density, coefficient: coefficientOf(powers) };
  const stationarity = stationarityOf(recursion, total(powers.phi) <= 1, options);
  const found = joinProperties(known, stationarity, () => momentsOf(known, powers));
  const slack = powers.phi.reduce((rest, value) => rest - value, 1);
  const hasMean = slack > 0 && found.strictlyStationary === true;
  return { ...found, details: hasMean ? { meanSigmaPower: known.params.omega / slack } : {} };
}
