import type { Params } from '@logvol/core';
import { upTo } from '@logvol/core/internal/options';
import { leastSquares } from '@logvol/linalg';
import { total } from '@logvol/linalg/internal';
import type { Setting } from '../linear/family';
import { startWith } from '../linear/starts';
import { usualVariance } from '../linear/typical-square';

/** (Σ alpha, beta1) */
const STARTS = [
  [0.05, 0.935],
  [0.015, 0.983],
  [0.15, 0.7],
  [0.3, 0.2],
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
  return slopes.map((slope) => slope * Math.min(1, 0.9 / total(slopes)));
}

/** Start values at some orders, each with the sample's level of variance. Where outliers rule that, each comes again with a usual one. */
export function squaresStarts({ structure, mean, typical }: Setting, arch: number, garch: number): Params[] {
  const square = 1 + (structure.family.shift ?? 0) ** 2;
  const meanSquare = mean.unit ** 2;
  const startAt = (level: number, alphas: readonly number[], beta?: number): Params =>
    startWith(
      structure,
      { arch, garch },
      alphas.map((alpha) => alpha / square),
      beta,
      (sum) => {
        const rest = 1 - sum('beta') - (square * sum('alpha') + sum('gamma') / 2);
        return (Math.max(rest, 0.002) * level) / square;
      },
    );
  return [...new Set([meanSquare, usualVariance(meanSquare, typical)])].flatMap((level) =>
    garch > 0
      ? STARTS.map(([alpha, beta]) => startAt(level, [alpha], beta))
      : [startAt(level, archSlopes(mean.residuals, meanSquare, arch))],
  );
}
