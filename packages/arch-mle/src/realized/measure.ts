import { LogvolError, type Params, type Warning } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { named, placeOf, say } from '@logvol/core/internal/options';
import type { Problem } from '../extended/extension';

/** E ln m = xi + phi ln σ² + eta1 z + eta2 (z² − 1). The terms in a missing z have the expectation 0. */
export function expectedLog({ xi, phi, eta1, eta2 }: Params, logVariance: number, z: number): number {
  return xi + phi * logVariance + (z === z ? eta1 * z + eta2 * (z * z - 1) : 0);
}

export function negativeMeasure(column: string, rows: Pick<Sample, 'dates'>, row: number): LogvolError {
  const message = say`The measure "${column}" is below 0 at ${placeOf(rows, row)}, so it is no variance. Fix the value, or leave it empty.`;
  return new LogvolError('bad-value', message, { option: 'measure' });
}

/** ln m on the rows that the variance equation sees, with NaN on a gap. A 0 has no logarithm, and is a gap too. */
export function logMeasureOf(
  { sample, structure }: Problem,
  column: string,
): { logs: Float64Array; warnings: Warning[] } {
  const values = sample.x.get(column) ?? new Float64Array(0);
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0) throw negativeMeasure(column, sample, negative);
  const used = values.subarray(structure.start);
  const logs = used.map((value) => Math.log(value || NaN));
  const present = logs.filter((value) => value === value);
  if (2 * present.length < logs.length || present.every((value) => value === present[0])) {
    const message = say`${sample.subject} has no positive measure "${column}" on over half of its observations, or one
      that never varies. Give another ${named('measure')}, or choose a model without one.`;
    throw new LogvolError('no-variation', message, { option: 'measure' });
  }
  const zeros = used.reduce((count, value) => count + +(value === 0), 0);
  const message = `The measure "${column}" is 0 on ${zeros} of the observations. It has no logarithm there, so its expectation stands in.`;
  return { logs, warnings: zeros > 0 ? [{ code: 'measure-gaps', message }] : [] };
}
