import type { Params } from '@logvol/core';
import { isSymmetric } from '@logvol/core/internal/process';
import { total } from '@logvol/linalg/internal';
import type { Density } from '@logvol/distributions';
import { LAG_KINDS, type Structure } from '../structure';

/** What a shock of one sign passes on, by lag from 1: ln σ² gains phi ln σ² + alpha ln z² + shift. */
export interface Side {
  readonly chance: number;
  readonly phi: readonly number[];
  readonly alpha: readonly number[];
  readonly shift: readonly number[];
}

/** The equation in ln σ², without its regressors. */
export interface Coefficients {
  readonly omega: number;
  readonly rise: Side;
  readonly fall: Side;
  /** The last lag with a coefficient other than 0, and at least 1. */
  readonly order: number;
  readonly hasSlope: boolean;
}

export function coefficientsOf(
  { lags, settings }: Structure,
  params: Params,
  density: Density,
): Coefficients {
  const order = Math.max(
    1,
    ...LAG_KINDS.flatMap((kind) => lags[kind].filter((lag) => params[kind + lag] !== 0)),
  );
  const [alpha, beta, gamma, sign] = LAG_KINDS.map((kind) =>
    Array.from({ length: order }, (_, i) => (lags[kind].includes(i + 1) ? params[`${kind}${i + 1}`] : 0)),
  );
  const toSquare = 2 / settings.power;
  const side = (n: number, chance: number): Side => ({
    chance,
    phi: alpha.map((value, i) => value + n * gamma[i] + beta[i]),
    alpha: alpha.map((value, i) => value + n * gamma[i]),
    shift: sign.map((value) => n * toSquare * value),
  });
  const p = density.cdf(0);
  const hasSlope = gamma.some((value) => value !== 0);
  return { omega: toSquare * params.omega, rise: side(0, 1 - p), fall: side(1, p), order, hasSlope };
}

/** Σ_i (E|φ_i|^m)^{1/m}. Below 1, the recursion contracts in the m-th mean, so E|ln σ²|^m is finite. */
export function contraction({ rise, fall }: Coefficients, m: number): number {
  const norm = (up: number, down: number): number =>
    m === Infinity ? Math.max(up, down) : (rise.chance * up ** m + fall.chance * down ** m) ** (1 / m);
  return total(rise.phi.map((phi, i) => norm(Math.abs(phi), Math.abs(fall.phi[i]))));
}

/** E ln σ² = (omega + Σ E[alpha_i ln z² + shift_i]) / (1 − Σ E φ_i) */
export function meanLogVariance({ omega, rise, fall, hasSlope }: Coefficients, density: Density): number {
  const elnz2 = density.meanLogSquare();
  const ofFalls =
    !hasSlope || isSymmetric(density)
      ? fall.chance * elnz2
      : density.expect((z) => (z < 0 ? 2 * Math.log(-z) : 0));
  const level = omega + total(rise.alpha) * (elnz2 - ofFalls) + total(fall.alpha) * ofFalls;
  const feedback = rise.chance * total(rise.phi) + fall.chance * total(fall.phi);
  return (level + fall.chance * total(fall.shift)) / (1 - feedback);
}
