import { hacLags, outerProducts } from '@logvol/core/internal/statistics';
import { total } from '@logvol/linalg/internal';
import { createRandom, normalTail } from '@logvol/distributions';
import { cholesky } from '@logvol/linalg';
import type { DieboldMariano } from './types';

/** Mean losses that differ by less than this differ by the optimiser's tolerance. */
export const LOSS_TIE = 1e-6;
const DRAWS = 10_000;
/** Added to a correlation's diagonal, so that models with the same forecasts still have a Cholesky factor. */
const RIDGE = 1e-10;

/** Draws of the largest |t| over all pairs, when the mean losses are normal around one value with this covariance. */
function largestStatistics(covariance: Float64Array, size: number): Float64Array {
  const scales = Array.from({ length: size }, (_, i) => Math.sqrt(covariance[i * size + i]));
  const factor = covariance.map((value, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    return i === j ? 1 + RIDGE : value / (scales[i] * scales[j]) || 0;
  });
  const largest = new Float64Array(DRAWS);
  if (!cholesky(factor, size, factor)) return largest.fill(Infinity);
  const weights = covariance.map((value, k) => {
    const [a, b] = [scales[Math.floor(k / size)] ** 2, scales[k % size] ** 2];
    return a + b - 2 * value > 100 * RIDGE * (a + b) ? 1 / Math.sqrt(a + b - 2 * value) : 0;
  });
  const random = createRandom(1);
  const [shocks, means] = [new Float64Array(size), new Float64Array(size)];
  for (let draw = 0; draw < DRAWS; draw++) {
    for (let i = 0; i < size; i++) {
      shocks[i] = random.normal();
      let mean = 0;
      for (let j = 0; j <= i; j++) mean += factor[i * size + j] * shocks[j];
      means[i] = scales[i] * mean;
      for (let j = 0; j < i; j++) {
        largest[draw] = Math.max(largest[draw], Math.abs(means[i] - means[j]) * weights[i * size + j]);
      }
    }
  }
  return largest;
}

/**
 * Tests each column of losses against the one at `best` (Diebold and Mariano 1995). With d the difference in loss,
 *
 *     t = mean d / √(HAC variance of mean d)
 *
 * The best was picked by the same losses, so t is also held against the largest |t| over all pairs, the range
 * statistic of Hansen, Lunde and Nason (2011). Bonferroni's bound takes over where the draws are too few to tell.
 */
export function dieboldMariano(losses: readonly Float64Array[], best: number): DieboldMariano[] {
  const size = losses.length;
  const rows = losses[best].length;
  const differences = losses.map((loss) => loss.map((value, t) => value - losses[best][t]));
  const means = differences.map((d) => total(d) / rows);
  const centred = differences.map((d, i) => d.map((value) => (value - means[i]) / rows));
  const covariance = outerProducts(centred, hacLags(rows));
  const largest = largestStatistics(covariance, size);
  const pairs = (size * (size - 1)) / 2;
  return means.map((mean, i) => {
    // The floor keeps the statistic finite where the difference is the same on every row.
    const error = Math.max(Math.sqrt(covariance[i * size + i]), 1e-6 * LOSS_TIE);
    const statistic = Math.abs(mean) <= LOSS_TIE ? 0 : mean / error;
    const pValue = 2 * normalTail(Math.abs(statistic));
    const share = (1 + largest.filter((value) => value >= Math.abs(statistic)).length) / (1 + DRAWS);
    return { statistic, pValue, adjustedPValue: Math.max(pValue, Math.min(share, pairs * pValue)) };
  });
}
