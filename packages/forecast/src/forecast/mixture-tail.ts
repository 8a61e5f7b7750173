import { LAST_NODE, placeOf, type LawTable } from '../shocks/law-table';
import { sampleQuantiles, type Tail } from './tails';

/** Σ F((q − centre_i) / σ_i). */
function countBelow(cdf: Float64Array, centre: Float64Array, sigma: Float64Array, q: number): number {
  let sum = 0;
  for (let i = 0; i < sigma.length; i++) {
    const place = placeOf((q - centre[i]) / sigma[i]);
    const node = place | 0;
    if (place >= LAST_NODE) sum += 1;
    else if (place > 0) sum += cdf[node] + (place - node) * (cdf[node + 1] - cdf[node]);
  }
  return sum;
}

/** Σ E (q − centre_i − σ_i Z)⁺. */
function shortfallBelow(table: LawTable, centre: Float64Array, sigma: Float64Array, q: number): number {
  const { z, cdf, shortfall } = table;
  let sum = 0;
  for (let i = 0; i < sigma.length; i++) {
    const at = (q - centre[i]) / sigma[i];
    const place = placeOf(at);
    const node = Math.min(place | 0, LAST_NODE);
    if (place > 0) sum += sigma[i] * (shortfall[node] + (at - z[node]) * cdf[node]);
  }
  return sum;
}

/** The root of a rising function near `start`: steps that grow until they pass it, then the Illinois method. */
function rootNear(f: (q: number) => number, start: number, stride: number, tolerance: number): number {
  let [a, fa] = [start, f(start)];
  let [b, fb] = [a, fa];
  for (let i = 0; i < 200 && Math.abs(fb) > tolerance; i++) {
    const isBracketed = fa * fb < 0;
    const next = isBracketed ? b - (fb * (b - a)) / (fb - fa) : b - Math.sign(fb) * stride * 2 ** i;
    const value = f(next);
    if (isBracketed && value * fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [next, value];
  }
  return b;
}

/**
 * The distribution of centre_i + σ_i Z over the paths i. Averaging over Z exactly, in place of its one draw in `drawn`,
 * removes the noise of the last shock. The tail mean is q − E (q − r)⁺ / p (Rockafellar and Uryasev 2000).
 */
export function mixtureTail(
  table: LawTable,
  centre: Float64Array,
  sigma: Float64Array,
  drawn: Float64Array,
): Tail {
  const paths = sigma.length;
  const sample = sampleQuantiles(drawn);
  const stride = (sample.quantile(0.75) - sample.quantile(0.25) || sigma[0]) / 20;
  const found = new Map<number, number>();
  function quantile(p: number): number {
    const excess = (q: number): number => countBelow(table.cdf, centre, sigma, q) / paths - p;
    const q = found.get(p) ?? rootNear(excess, sample.quantile(p), stride, 2e-4 * Math.min(p, 1 - p));
    found.set(p, q);
    return q;
  }
  return {
    quantile,
    tailMean: (p) => quantile(p) - shortfallBelow(table, centre, sigma, quantile(p)) / (paths * p),
  };
}
