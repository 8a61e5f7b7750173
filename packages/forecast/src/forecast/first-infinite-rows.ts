import { LogvolError } from '@logvol/core';
import type { Density } from '@logvol/distributions';

/** Equations that are run from the origin again and again, to see what one shock does to them. */
export interface Probe {
  /** σ of each series on a row. Row 0 starts afresh. */
  predict(row: number): ArrayLike<number>;
  advance(row: number, z: number): void;
}

/** Runs of shocks that double, or halve, as far as the numbers reach. */
const SWEEPS = [4, -4, 1 / 4, -1 / 4].map((start) =>
  Array.from({ length: 19 }, (_, i) => start * 2 ** (Math.abs(start) > 1 ? i : -i)),
);

/** ln σ of each row and series after one shock z and ordinary ones since. It ends early if σ overflows. */
function response(probe: Probe, rows: number, z: number): number[][] {
  const logSigma: number[][] = [];
  try {
    for (let row = 0; row < rows; row++) {
      logSigma.push(Array.from(probe.predict(row), Math.log));
      probe.advance(row, row === 0 ? z : 1);
    }
  } catch (error) {
    if (!(error instanceof LogvolError && error.code === 'overflow')) throw error;
  }
  return logSigma;
}

/** For each row and series, whether σ(z)^power f(z) |z| still grows at the end of a sweep. */
function growth(probe: Probe, rows: number, density: Density, power: number, sweep: number[]): boolean[][] {
  const grows: boolean[][] = [];
  let before: number[][] = [];
  for (const z of sweep) {
    const weight = density.logPdf(z) + Math.log(Math.abs(z));
    if (weight === -Infinity) return [];
    const now = response(probe, rows, z).map((row) => row.map((logSigma) => power * logSigma + weight));
    for (let row = 0; row < Math.min(now.length, before.length); row++) {
      grows[row] = now[row].map((value, i) => row > 0 && value > before[row][i]);
    }
    before = now;
  }
  return grows;
}

/**
 * For each series, the first row, from 0, at which E σ^power does not exist, or Infinity if there is none. A sample
 * mean cannot tell, so this follows the integrand towards very large shocks and towards very small ones.
 */
export function firstInfiniteRows(probe: Probe, horizon: number, density: Density, power: number): number[] {
  const sweeps = SWEEPS.map((sweep) => growth(probe, Math.min(horizon, 250), density, power, sweep));
  return Array.from(probe.predict(0), (_, i) =>
    Math.min(...sweeps.map((grows) => grows.findIndex((row) => row[i])).filter((row) => row >= 0)),
  );
}
