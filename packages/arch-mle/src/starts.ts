import { autocorrelations, type Params } from '@logvol/core';
import { leastSquares } from '@logvol/linalg';
import { squaresOf } from './squares-of';
import { upTo, type Structure } from './structure';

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

/** Least squares of ε² on its lags, from their autocorrelations, and moved inside the bounds. */
function archSlopes(shocks: Float64Array, order: number): number[] {
  if (order === 0) return [];
  const rho = [1, ...autocorrelations(squaresOf(shocks, 1), order)];
  const toeplitz = upTo(order).map((i) => Float64Array.from(upTo(order), (j) => rho[Math.abs(i - j)]));
  const solved = leastSquares(toeplitz, Float64Array.from(rho.slice(1)));
  const slopes = upTo(order).map((_, i) =>
    Math.max(solved.status === 'ok' ? solved.coefficients[i] : 0, 0.02 / order),
  );
  const total = slopes.reduce((sum, slope) => sum + slope, 0);
  return slopes.map((slope) => slope * Math.min(1, 0.9 / total));
}

/** Start values of the variance equation and the density at some orders, each with the sample's level of variance. */
export function startsOf(
  structure: Structure,
  shocks: Float64Array,
  meanSquare: number,
  arch: number,
  garch: number,
): Params[] {
  const { log, family, density, settings } = structure;
  const shapes = Object.fromEntries(density.parameters.map(({ name, start }) => [name, start]));
  const square = 1 + (family.shift ?? 0) ** 2;
  const slopes = (values: readonly number[]): Params =>
    Object.fromEntries(values.map((value, i) => [`alpha${i + 1}`, value / square]));
  const candidates: Params[] =
    garch > 0
      ? (log ? LOG_STARTS : LEVEL_STARTS).map(([alpha, beta1]) => ({ ...slopes([alpha]), beta1 }))
      : [slopes(log ? upTo(arch).map(() => 0.2) : archSlopes(shocks, arch))];
  return candidates.map((candidate) => {
    const params = { ...shapes, ...candidate, ...settings.fix, ...settings.start };
    const sum = (stem: string, order: number): number =>
      upTo(order).reduce((total, lag) => total + (params[`${stem}${lag}`] ?? 0), 0);
    const rest = 1 - sum('beta', garch) - (log ? 0 : square * sum('alpha', arch) + sum('gamma', arch) / 2);
    return {
      omega: log ? rest * Math.log(meanSquare) : (Math.max(rest, 0.002) * meanSquare) / square,
      ...params,
    };
  });
}
