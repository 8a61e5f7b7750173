import { autocorrelations } from '@logvol/core/internal/statistics';
import { normalQuantile } from '@logvol/distributions';
import { readLags, requireValues } from './checks';
import { survey } from './observed';

export interface LagOptions {
  readonly lags?: number;
}

/** Correlations by lag. */
export interface Correlogram {
  /** Element 0 is lag 1. */
  readonly values: Float64Array;
  /** For an independent series, about 95% of the values lie within ±band, which is 1.96 / √N. */
  readonly band: number;
  /** N, the number of values present. */
  readonly observations: number;
}

/**
 * The autocorrelations ρ_k = Σ (x_t − x̄)(x_{t−k} − x̄) / Σ (x_t − x̄)², by default up to lag 10 log₁₀ N.
 * A NaN keeps its place in time and adds nothing to the sums.
 */
export function acf(values: ArrayLike<number>, options: LagOptions = {}): Correlogram {
  const { count } = survey(values);
  requireValues('An autocorrelation', count, 2);
  const lags = readLags(options) ?? Math.min(count - 1, Math.floor(10 * Math.log10(count)));
  return {
    values: autocorrelations(values, lags),
    band: normalQuantile(0.975) / Math.sqrt(count),
    observations: count,
  };
}
