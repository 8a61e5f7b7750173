import { normalQuantile } from '@logvol/distributions';

/** Losses, as positive amounts. */
export interface Tail {
  readonly valueAtRisk: number;
  readonly expectedShortfall: number;
}

/** A figure as Σ weight × profit over some scenarios. The same sum over a part's profits is that part's contribution. */
export interface Weights {
  readonly scenarios: readonly number[];
  readonly weights: readonly number[];
}

/** A way from the profits of scenarios to VaR and ES. */
export interface Measure {
  /** One for each level. */
  tails(profits: Float64Array, levels: readonly number[]): Tail[];
  weights(profits: Float64Array, level: number): Readonly<Record<keyof Tail, Weights>>;
}

/** Minus the type 7 quantile of rising profits, and minus the mean of those at or below it. */
export function tailOfSorted(sorted: Float64Array, level: number): Tail {
  const place = (sorted.length - 1) * level;
  const below = Math.floor(place);
  const quantile = sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
  let [sum, count] = [0, 0];
  while (count < sorted.length && sorted[count] <= quantile) sum += sorted[count++];
  return { valueAtRisk: 0 - quantile, expectedShortfall: 0 - sum / count };
}

/**
 * The weights of a line through the scenarios around the quantile q, read off at q. With a triangular kernel k over the
 * ranks, and m and s² the mean and variance of the profits P under it, w = k (1 + (q − m) (P − m) / s²), so Σ w P = q.
 */
function aroundQuantile(
  order: readonly number[],
  profits: Float64Array,
  level: number,
  quantile: number,
): Weights {
  const place = (order.length - 1) * level;
  const reach = Math.max(3, 0.75 * place);
  const first = Math.max(0, Math.ceil(place - reach));
  const scenarios = order.slice(first, Math.floor(place + reach) + 1);
  const heights = scenarios.map((_, j) => 1 - Math.abs(first + j - place) / reach);
  const area = heights.reduce((sum, height) => sum + height, 0);
  const mean = (of: (gap: number) => number): number =>
    scenarios.reduce((sum, s, j) => sum + heights[j] * of(profits[s] - quantile), 0) / area;
  const centre = mean((gap) => gap);
  const variance = mean((gap) => (gap - centre) ** 2);
  const slope = variance > 0 ? -centre / variance : 0;
  const weights = scenarios.map(
    (s, j) => (-heights[j] / area) * (1 + slope * (profits[s] - quantile - centre)),
  );
  return { scenarios, weights };
}

/** The scenarios from the largest loss on. */
export const worstFirst = (profits: Float64Array): number[] =>
  Array.from(profits.keys()).sort((a, b) => profits[a] - profits[b]);

/** The scenarios are the distribution. */
export const empirical: Measure = {
  tails(profits, levels) {
    const sorted = profits.slice().sort();
    return levels.map((level) => tailOfSorted(sorted, level));
  },
  weights(profits, level) {
    const order = worstFirst(profits);
    const quantile = -tailOfSorted(profits.slice().sort(), level).valueAtRisk;
    const scenarios = order.filter((s) => profits[s] <= quantile);
    return {
      valueAtRisk: aroundQuantile(order, profits, level, quantile),
      expectedShortfall: { scenarios, weights: scenarios.map(() => -1 / scenarios.length) },
    };
  },
};

/** VaR and ES of a normal profit with mean 0. */
export function normalTail(sigma: number, level: number): Tail {
  const z = normalQuantile(level);
  return {
    valueAtRisk: 0 - sigma * z,
    expectedShortfall: (sigma * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI) / level,
  };
}

/** Normal with mean 0, and σ²(t+1) = λ σ²(t) + (1 − λ) P²(t) from the mean of P², which is a weighted sum of the P². */
export function exponential(decay: number, count: number): Measure {
  const shares = Array.from(
    { length: count },
    (_, t) => (1 - decay) * decay ** (count - 1 - t) + decay ** count / count,
  );
  function sigmaOf(profits: Float64Array): number {
    let variance = 0;
    for (let t = 0; t < count; t++) variance += shares[t] * profits[t] * profits[t];
    return Math.sqrt(variance);
  }
  return {
    tails(profits, levels) {
      const sigma = sigmaOf(profits);
      return levels.map((level) => normalTail(sigma, level));
    },
    weights(profits, level) {
      const [sigma, unit] = [sigmaOf(profits), normalTail(1, level)];
      const scaled = (factor: number): Weights => ({
        scenarios: [...shares.keys()],
        weights: shares.map((share, t) => (sigma > 0 ? (factor * share * profits[t]) / sigma : 0)),
      });
      return { valueAtRisk: scaled(unit.valueAtRisk), expectedShortfall: scaled(unit.expectedShortfall) };
    },
  };
}
