import type { Fit, Path } from '@logvol/core';
import type { CorrelationProcess } from '@logvol/dcc';
import { takesLogs } from '@logvol/loggarch/internal';
import { byName } from '../by-name';
import { standardized } from '../process/path';
import type { System } from '../system/system';
import type { ByName } from '../types';

/** A path's z, in which a row without a non-zero one repeats the latest that has. NaN before the first. */
function withStandIns({ z }: Path): Float64Array {
  const filled = z.slice();
  for (let t = 0; t < z.length; t++) if (!z[t]) filled[t] = t === 0 ? NaN : filled[t - 1];
  return filled;
}

/**
 * The z of the complete rows, each with its own correlation taken out. For levels they are the signed roots.
 * A zero would come back from `correlate` as rounding noise, whose logarithm would then drive a log model, and
 * among many series few rows are free of zeros. So in such a margin a zero gets a stand-in.
 */
export function jointShocks(
  system: System,
  paths: readonly Fit[],
  correlation: CorrelationProcess,
): ByName<Float64Array> {
  const z = Object.values(standardized(system, paths));
  const drawn = paths.map((path, i) => (takesLogs(system.margins[i].alone) ? withStandIns(path) : z[i]));
  const shocks = z.map(({ length }) => new Float64Array(length));
  const stepper = correlation.stepper();
  const [row, free] = [new Float64Array(z.length), new Float64Array(z.length)];
  let count = 0;
  for (let t = 0; t < z[0].length; t++) {
    for (let i = 0; i < z.length; i++) row[i] = z[i][t];
    for (let i = 0; i < z.length; i++) free[i] = drawn[i][t];
    if (!row.some(Number.isNaN) && !free.some(Number.isNaN)) {
      stepper.decorrelate(free);
      for (let i = 0; i < z.length; i++) shocks[i][count] = free[i];
      count++;
    }
    stepper.advance(row);
  }
  // A margin that draws on its latest residuals alone, as historical simulation does, sets the window of all.
  const latest = Math.min(count, ...paths.map(({ empiricalShocks }) => empiricalShocks.length));
  return byName(system.names, (i) => shocks[i].subarray(count - latest, count));
}
