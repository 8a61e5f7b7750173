import type { Params } from '@logvol/core';
import { upTo } from '@logvol/core/internal';
import { leastSquares } from '@logvol/linalg';
import type { Structure } from './structure';
import { usualVariance } from './typical-square';

/** (Σ alpha, beta1) of an equation in σ², and (alpha1, beta1) of one in ln σ². */
const LEVEL_STARTS = [
  [0.05, 0.935],
  [0.015, 0.983],
  [0.15, 0.7],
  [0.3, 0.2],
];
const LOG_STARTS = [
  [0.12, 0.975],
  [0.05, 0.995],
  [0.25, 0.85],
  [0.3, 0.3],
];

/** Σ c_t c_{t−lag} / Σ c_t² over the rows present, with c = ε² − its mean. */
function autocorrelation(shocks: Float64Array, meanSquare: number, lag: number): number {
  let products = 0;
  let squares = 0;
  for (let t = 0; t < shocks.length; t++) {
    const now = shocks[t] * shocks[t] - meanSquare;
    const product = t < lag ? 0 : now * (shocks[t - lag] * shocks[t - lag] - meanSquare);
    if (now === now) squares += now * now;
    if (product === product) products += product;
  }
  return products / squares;
}

/** Least squares of ε² on its lags, from their autocorrelations, and moved inside the bounds. */
function archSlopes(shocks: Float64Array, meanSquare: number, order: number): number[] {
  if (order === 0) return [];
  const rho = [1, ...upTo(order).map((lag) => autocorrelation(shocks, meanSquare, lag))];
  const toeplitz = upTo(order).map((i) => Float64Array.from(upTo(order), (j) => rho[Math.abs(i - j)]));
  const solved = leastSquares(toeplitz, Float64Array.from(rho.slice(1)));
  const slopes = upTo(order).map((_, i) =>
    Math.max(solved.status === 'ok' ? solved.coefficients[i] : 0, 0.02 / order),
  );
  const total = slopes.reduce((sum, slope) => sum + slope, 0);
  return slopes.map((slope) => slope * Math.min(1, 0.9 / total));
}

/**
 * Start values of the variance equation and the density at some orders, each with the sample's level of variance.
 * Where outliers rule that level, each comes again with a usual one.
 */
export function startsOf(
  structure: Structure,
  shocks: Float64Array,
  meanSquare: number,
  typical: number,
  arch: number,
  garch: number,
): Params[] {
  const { log, family, density, settings, terms } = structure;
  const shapes = Object.fromEntries(density.parameters.map(({ name, start }) => [name, start]));
  const square = 1 + (family.shift ?? 0) ** 2;
  const startAt = (level: number, alphas: readonly number[], beta?: number): Params => {
    const params: Record<string, number> = { omega: NaN, ...shapes };
    alphas.forEach((alpha, i) => (params[`alpha${i + 1}`] = alpha / square));
    if (beta !== undefined) params.beta1 = beta;
    Object.assign(params, settings.fix, settings.start);
    if (!Number.isNaN(params.omega)) return params;
    const sum = (stem: string): number =>
      terms.reduce(
        (total, term) =>
          term.stem === stem && term.lag <= (stem === 'beta' ? garch : arch)
            ? total + (params[term.name] ?? 0)
            : total,
        0,
      );
    const rest = 1 - sum('beta') - (log ? 0 : square * sum('alpha') + sum('gamma') / 2);
    params.omega = log ? rest * Math.log(level) : (Math.max(rest, 0.002) * level) / square;
    return params;
  };
  const startsAt = (level: number): Params[] =>
    garch > 0
      ? (log ? LOG_STARTS : LEVEL_STARTS).map(([alpha, beta]) => startAt(level, [alpha], beta))
      : [startAt(level, log ? upTo(arch).map(() => 0.2) : archSlopes(shocks, meanSquare, arch))];
  const usual = usualVariance(meanSquare, typical);
  return log || usual === meanSquare ? startsAt(meanSquare) : [...startsAt(meanSquare), ...startsAt(usual)];
}
