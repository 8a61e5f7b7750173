import { LogvolError } from '@logvol/core';
import type { Draws, PathPlan } from '../forecast/simulate-paths';
import type { Tail } from '../forecast/tails';
import { EmpiricalLaw } from '../shocks/law';
import type { Prediction } from './subject';

const PATHS = { fewest: 2500, inTail: 25, most: 100_000 };

/** valueAtRisk = −(mean + σ q), and the expected shortfall likewise with the mean of z at or below q. */
export function scaledPredictor(
  z: Tail,
  levels: readonly number[],
): (mean: number, sigma: number) => Prediction {
  const tails = levels.map((level) => [z.quantile(level), z.tailMean(level)]);
  return (mean, sigma) => ({
    mean,
    sigma,
    valueAtRisk: tails.map(([quantile]) => -(mean + sigma * quantile)),
    expectedShortfall: tails.map(([, tailMean]) => -(mean + sigma * tailMean)),
  });
}

/** An origin's paths are few, since their noise averages out over origins. Its row is the seed, whoever works it out. */
export function pathsAt(row: number, horizon: number, levels: readonly number[]): PathPlan {
  const wanted = Math.ceil(PATHS.inTail / Math.min(1, ...levels));
  return { horizon, seed: row, simulations: Math.min(Math.max(wanted, PATHS.fewest), PATHS.most) };
}

/** The forecast of the sum over all simulated rows. */
export function summedPrediction(rows: Iterable<Draws>, levels: readonly number[]): Prediction {
  let sums = new Float64Array(0);
  let [mean, variance] = [0, 0];
  for (const row of rows) {
    if (sums.length === 0) sums = new Float64Array(row.value.length);
    for (let path = 0; path < sums.length; path++) {
      sums[path] += row.value[path];
      mean += row.mean[path];
      variance += row.sigma[path] * row.sigma[path];
    }
  }
  const n = sums.length;
  // A new outcome falls below the k-th of n draws with the chance k / (n + 1), so this rank is violated at the level.
  const ranks = levels.map((level) => Math.max(0, ((n + 1) * level - 1) / (n - 1)));
  const risk = scaledPredictor(new EmpiricalLaw(sums), ranks)(0, 1);
  return { ...risk, mean: mean / n, sigma: Math.sqrt(variance / n) };
}

export function infiniteVariance(horizon: number): LogvolError {
  const message =
    `The expected variance over ${horizon} observations is infinite under this innovation distribution, so there is ` +
    'no forecast to score. Use empirical shocks, or another distribution.';
  return new LogvolError('overflow', message);
}
