import type { Fit } from '@logvol/core';
import type { Shocks } from './law';

/** The nodes are evenly spaced in z / (1 + |z|), so they are dense near 0 and reach to ±2,047. */
const HALF = 2048;
export const LAST_NODE = 2 * HALF - 2;

/** Where z lies among the nodes, from 0 to `LAST_NODE` inside the table. */
export const placeOf = (z: number): number => HALF - 1 + (HALF * z) / (1 + Math.abs(z));

/** An innovation distribution for look-ups in a loop. */
export interface LawTable {
  readonly z: Float64Array;
  /** F(z). */
  readonly cdf: Float64Array;
  /** E (z − Z)⁺, the integral of F up to z. */
  readonly shortfall: Float64Array;
}

export function lawTable(
  { density, empiricalShocks }: Pick<Fit, 'density' | 'empiricalShocks'>,
  shocks: Shocks,
): LawTable {
  const z = Float64Array.from({ length: LAST_NODE + 1 }, (_, i) => {
    const u = (i + 1 - HALF) / HALF;
    return u / (1 - Math.abs(u));
  });
  const cdf = shocks === 'density' ? z.map((at) => density.cdf(at)) : sharesUpTo(empiricalShocks, z);
  const shortfall = new Float64Array(z.length);
  for (let i = 1; i < z.length; i++) {
    shortfall[i] = shortfall[i - 1] + ((cdf[i - 1] + cdf[i]) / 2) * (z[i] - z[i - 1]);
  }
  return { z, cdf, shortfall };
}

function sharesUpTo(values: Float64Array, limits: Float64Array): Float64Array {
  const sorted = values.slice().sort();
  let count = 0;
  return limits.map((limit) => {
    while (count < sorted.length && sorted[count] <= limit) count++;
    return count / sorted.length;
  });
}
