import type { Fit } from '@logvol/core';
import type { Density } from '@logvol/distributions';
import type { Shocks } from './law';

/** The nodes are evenly spaced in z / (1 + |z|), so they are dense near 0 and reach to ±2,047. */
export const HALF = 2048;
export const LAST_NODE = 2 * HALF - 2;
/** A density's F is exact at one node in so many, and at so many wide cells at each end. */
export const EXACT_EVERY = 32;

type Tabulated = Pick<Density, 'cdf' | 'logPdf'>;

/** An innovation distribution for look-ups in a loop. */
export interface LawTable {
  readonly z: Float64Array;
  /** F(z). It has one more element, so that the last node starts a cell too. */
  readonly cdf: Float64Array;
  /** −E Z 1{Z ≤ z}, so that E (x − Z)⁺ is this plus x F(z) for x just above z. */
  readonly loss: Float64Array;
}

/** Between the exact nodes, the mass is shared out by the density at the middle of each cell. */
function cdfAt(density: Tabulated, z: Float64Array, cdf: Float64Array): void {
  cdf[0] = density.cdf(z[0]);
  for (let from = 0, to: number; from < LAST_NODE; from = to) {
    to = from + (from < EXACT_EVERY || from >= LAST_NODE - 2 * EXACT_EVERY ? 1 : EXACT_EVERY);
    let mass = 0;
    for (let i = from + 1; i <= to; i++) {
      cdf[i] = mass += Math.exp(density.logPdf((z[i - 1] + z[i]) / 2)) * (z[i] - z[i - 1]);
    }
    const rise = Math.max(0, density.cdf(z[to]) - cdf[from]);
    for (let i = from + 1; i <= to; i++) cdf[i] = cdf[from] + rise * (mass > 0 ? cdf[i] / mass : 1);
  }
}

function sharesUpTo(values: Float64Array, z: Float64Array, cdf: Float64Array): void {
  const sorted = values.slice().sort();
  for (let i = 0, count = 0; i <= LAST_NODE; i++) {
    while (count < sorted.length && sorted[count] <= z[i]) count++;
    cdf[i] = count / sorted.length;
  }
}

export function lawTable(
  { density, empiricalShocks }: Pick<Fit, 'empiricalShocks'> & { readonly density: Tabulated },
  shocks: Shocks,
): LawTable {
  const [z, cdf, loss] = [1, 2, 1].map((more) => new Float64Array(LAST_NODE + more));
  for (let i = 0; i <= LAST_NODE; i++) z[i] = (i + 1 - HALF) / (HALF - Math.abs(i + 1 - HALF));
  if (shocks === 'density') cdfAt(density, z, cdf);
  else sharesUpTo(empiricalShocks, z, cdf);
  cdf[LAST_NODE + 1] = cdf[LAST_NODE];
  loss[0] = -z[0] * cdf[0];
  for (let i = 1; i <= LAST_NODE; i++)
    loss[i] = loss[i - 1] - ((z[i - 1] + z[i]) / 2) * (cdf[i] - cdf[i - 1]);
  return { z, cdf, loss };
}
