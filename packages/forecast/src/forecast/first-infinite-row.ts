import { LogvolError, type Stepper } from '@logvol/core';
import type { Density } from '@logvol/distributions';

/** ln σ of each row after one shock z and ordinary ones since. It ends early if σ overflows. */
function response(stepper: Stepper, rows: number, z: number): number[] {
  const logSigma: number[] = [];
  try {
    for (let row = 0; row < rows; row++) {
      stepper.predict(row);
      logSigma.push(Math.log(stepper.sigma));
      stepper.advance(row, row === 0 ? z : 1);
    }
  } catch (error) {
    if (!(error instanceof LogvolError && error.code === 'overflow')) throw error;
  }
  return logSigma;
}

/**
 * The first row, from 0, at which E σ^power does not exist, or Infinity if there is none. A sample mean cannot tell,
 * so this doubles one shock as far as the numbers reach, and sees whether σ(z)^power f(z) |z| still grows there.
 */
export function firstInfiniteRow(stepper: Stepper, horizon: number, density: Density, power: number): number {
  const rows = Math.min(horizon, 250);
  const firstBySide = [-1, 1].map((side) => {
    const grows = new Array<boolean>(rows).fill(false);
    let before: number[] = [];
    for (let z = 4 * side; Math.abs(z) <= 2 ** 20; z *= 2) {
      const weight = density.logPdf(z) + Math.log(Math.abs(z));
      if (weight === -Infinity) return Infinity;
      const now = response(stepper, rows, z).map((logSigma) => power * logSigma + weight);
      for (let row = 1; row < Math.min(now.length, before.length); row++) grows[row] = now[row] > before[row];
      before = now;
    }
    return grows.includes(true) ? grows.indexOf(true) : Infinity;
  });
  return Math.min(...firstBySide);
}
