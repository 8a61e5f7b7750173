import { LogvolError } from '@logvol/core';
import { DrawnTail } from '../forecast/drawn-tail';
import type { Draws, PathPlan } from '../forecast/simulate-paths';
import { compound } from '../prices/transform';
import { EmpiricalLaw, type Law } from '../shocks/law';
import { mirroredLaw } from '../shocks/mirror';
import { rankOf } from '../shocks/select';
import type { BacktestSettings } from './settings';
import type { Prediction } from './subject';

const PATHS = { fewest: 2500, inTail: 25, most: 100_000 };

/** What a forecast is asked for. */
type Asked = Pick<BacktestSettings, 'levels' | 'tail' | 'bands' | 'transform'>;

/** valueAtRisk = −(mean + σ q), and the expected shortfall likewise with the mean of z at or below q. In the upper tail, of −r. */
export function scaledPredictor(
  z: Law,
  { levels, tail, bands }: Asked,
): (mean: number, sigma: number) => Prediction {
  const [sign, law] = tail === 'upper' ? [-1, mirroredLaw(z)] : [1, z];
  const tails = levels.map((level) => [law.quantile(level), law.tailMean(level)]);
  const quantiles = bands.map((p) => z.quantile(p));
  return (mean, sigma) => ({
    mean,
    sigma,
    valueAtRisk: tails.map(([quantile]) => -(sign * mean + sigma * quantile)),
    expectedShortfall: tails.map(([, tailMean]) => -(sign * mean + sigma * tailMean)),
    changes: [quantiles.map((quantile) => mean + sigma * quantile)],
  });
}

/** An origin's paths are few, since their noise averages out over origins. Its row is the seed, whoever works it out. */
export function pathsAt(row: number, horizon: number, levels: readonly number[]): PathPlan {
  const wanted = Math.ceil(PATHS.inTail / Math.min(1, ...levels));
  return { horizon, seed: row, simulations: Math.min(Math.max(wanted, PATHS.fewest), PATHS.most) };
}

/** Takes each row's returns with the sums up to it, and answers the quantiles of the return since the origin. */
function changeReader(
  paths: number,
  { bands, transform }: Asked,
): (returns: Float64Array, sums: Float64Array) => number[] {
  const tail = new DrawnTail(paths);
  const compounded = transform === 'simple' ? new Float64Array(paths) : null;
  return (returns, sums) => {
    if (compounded) compound(compounded, returns);
    tail.of(compounded ?? sums);
    return bands.map((p) => tail.quantile(rankOf(p, paths)));
  };
}

/** The forecast of the sum over all simulated rows. */
export function summedPrediction(rows: Iterable<Draws>, asked: Asked): Prediction {
  const changes: number[][] = [];
  let read: ReturnType<typeof changeReader> | undefined;
  let sums = new Float64Array(0);
  let [mean, variance] = [0, 0];
  for (const row of rows) {
    if (sums.length === 0) sums = new Float64Array(row.value.length);
    for (let path = 0; path < sums.length; path++) {
      sums[path] += row.value[path];
      mean += row.mean[path];
      variance += row.sigma[path] * row.sigma[path];
    }
    if (asked.bands.length > 0) changes.push((read ??= changeReader(sums.length, asked))(row.value, sums));
  }
  const n = sums.length;
  const levels = asked.levels.map((level) => rankOf(level, n));
  const risk = scaledPredictor(new EmpiricalLaw(sums), { levels, tail: asked.tail, bands: [] })(0, 1);
  return { ...risk, changes, mean: mean / n, sigma: Math.sqrt(variance / n) };
}

export function infiniteVariance(horizon: number): LogvolError {
  const message =
    `The expected variance over ${horizon} observations is infinite under this innovation distribution, so there is ` +
    'no forecast to score. Use empirical shocks, or another distribution.';
  return new LogvolError('overflow', message);
}
