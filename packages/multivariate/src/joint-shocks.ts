import type { Path } from '@logvol/core';
import type { CorrelationProcess } from '@logvol/dcc';
import { byName } from './by-name';
import { standardized } from './path';
import type { System } from './system';
import type { ByName } from './types';

/** The z of the complete rows, each with its own correlation taken out. For levels they are the signed roots. */
export function jointShocks(
  system: System,
  paths: readonly Path[],
  correlation: CorrelationProcess,
): ByName<Float64Array> {
  const z = system.inLevels ? paths.map((path) => path.z) : Object.values(standardized(system, paths));
  const shocks = z.map(({ length }) => new Float64Array(length));
  const stepper = correlation.stepper();
  const [row, free] = [new Float64Array(z.length), new Float64Array(z.length)];
  let count = 0;
  for (let t = 0; t < z[0].length; t++) {
    for (let i = 0; i < z.length; i++) row[i] = z[i][t];
    if (!row.some(Number.isNaN)) {
      free.set(row);
      stepper.decorrelate(free);
      for (let i = 0; i < z.length; i++) shocks[i][count] = free[i];
      count++;
    }
    stepper.advance(row);
  }
  return byName(system.names, (i) => shocks[i].subarray(0, count));
}
