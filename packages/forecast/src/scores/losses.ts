import { total } from '@logvol/linalg/internal';
import type { TrafficLight } from '../backtest/types';

/** The forecasts that the traffic light looks back on: a year of trading days. */
const YEAR = 250;

export const meanOf = (values: Float64Array): number => total(values) / values.length;

/** ln σ² + ε²/σ² for each forecast. */
export function qlikeLosses(squares: Float64Array, sigma: Float64Array): Float64Array {
  return squares.map((square, t) => 2 * Math.log(sigma[t]) + square / sigma[t] / sigma[t]);
}

/** 1 where r < −VaR, 0 where not, and NaN where either is missing. */
export function hitsOf(returns: Float64Array, valueAtRisk: Float64Array): Float64Array {
  return valueAtRisk.map((risk, t) => (Number.isNaN(returns[t] + risk) ? NaN : Number(returns[t] < -risk)));
}

/** (loss − ES) / σ at each violation. */
export function excessesOf(...[returns, valueAtRisk, shortfall, sigma]: Float64Array[]): Float64Array {
  return shortfall
    .map((expected, t) => (-returns[t] - expected) / sigma[t])
    .filter((_, t) => returns[t] < -valueAtRisk[t]);
}

/** (p − 1{r < q}) (r − q) for each forecast, with q = −VaR. */
export function quantileLosses(
  returns: Float64Array,
  valueAtRisk: Float64Array,
  level: number,
): Float64Array {
  return valueAtRisk.map((risk, t) => (level - Number(returns[t] < -risk)) * (returns[t] + risk));
}

export function meanQuantileLoss(returns: Float64Array, valueAtRisk: Float64Array, level: number): number {
  return meanOf(quantileLosses(returns, valueAtRisk, level));
}

/**
 * With F the binomial distribution function of the latest violations x: green if F(x) < 0.95, red if F(x) ≥ 0.9999
 * (Basel Committee 1996). No violation at all is green, although F(0) passes 0.95 where hardly any is expected.
 */
export function zoneOf(hits: Float64Array, level: number): TrafficLight {
  const latest = hits.subarray(-YEAR);
  const [n, violations] = [latest.length, total(latest)];
  let [chance, below] = [(1 - level) ** n, 0];
  for (let k = 0; k <= violations; k++) {
    below += chance;
    chance *= ((n - k) / (k + 1)) * (level / (1 - level));
  }
  return { zone: violations === 0 || below < 0.95 ? 'green' : below < 0.9999 ? 'yellow' : 'red', violations };
}

/** The zone as it stood after each forecast, and '' for one that is not scored. */
export function zonesOf(hits: Float64Array, level: number): string[] {
  const scored = hits.filter((hit) => !Number.isNaN(hit));
  let seen = 0;
  return Array.from(hits, (hit) => (Number.isNaN(hit) ? '' : zoneOf(scored.subarray(0, ++seen), level).zone));
}
