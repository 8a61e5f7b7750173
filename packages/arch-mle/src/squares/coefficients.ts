import type { Density } from '@logvol/distributions';
import { byLag, type Known } from '../linear/family';

/** σ²_t = omega + Σ c_i(z_{t−i}) σ²_{t−i}, with c_i(z) = (alpha_i + gamma_i n) (z + κ)² + beta_i. Lists start at lag 1. */
export interface Coefficients {
  readonly omega: number;
  readonly alpha: readonly number[];
  readonly gamma: readonly number[];
  readonly beta: readonly number[];
  /** φ_i = E c_i(z) */
  readonly phi: readonly number[];
  readonly shift: number;
  readonly density: Density;
}

/** An `eqwma` term gives each of its K lags a K-th. The lists end at the last lag that matters. */
export function coefficientsOf({ structure, params, density, feedback }: Known): Coefficients {
  const phi = feedback.slice(0, feedback.findLastIndex((value) => value !== 0) + 1);
  const given = byLag({ structure, params });
  const [alpha, gamma, beta] = [given.alpha, given.gamma, given.beta].map((list) =>
    phi.map((_, i) => list[i] ?? 0),
  );
  for (const window of structure.settings.eqwma ?? []) {
    for (let i = 0; i < Math.min(window, phi.length); i++) alpha[i] += params[`eqwma${window}`] / window;
  }
  return { omega: params.omega, alpha, gamma, beta, phi, shift: structure.family.shift ?? 0, density };
}

/** 1 − Σ φ_i, and exactly 0 where only rounding parts it from 0. */
export function slackOf({ phi }: Coefficients): number {
  const slack = phi.reduce((rest, value) => rest - value, 1);
  return Math.abs(slack) < 1e-14 ? 0 : slack;
}
