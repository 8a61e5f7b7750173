import { LogvolError } from '@logvol/core';

/** The number of values present and the largest of their sizes. Anything but a finite number or NaN is refused. */
export function survey(values: ArrayLike<number>): { count: number; largest: number } {
  if (typeof values !== 'object' || values === null || !Number.isInteger(values.length)) {
    throw new LogvolError(
      'bad-value',
      'The series is not an array. Pass an array of numbers, with NaN for missing.',
    );
  }
  let count = 0;
  let largest = 0;
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (Number.isFinite(value)) {
      count++;
      if (Math.abs(value) > largest) largest = Math.abs(value);
    } else if (!Number.isNaN(value)) {
      const shown = typeof value === 'string' ? `the text ${JSON.stringify(value)}` : String(value);
      throw new LogvolError(
        'bad-value',
        `Observation ${t + 1} is ${shown}. Fix it, or mark it missing with NaN.`,
      );
    }
  }
  return { count, largest };
}

/**
 * A copy without the missing rows, scaled to a largest size near 1. No test here depends on the unit, and so their
 * fourth powers stay finite. The scale is a power of two, which rounds nothing.
 */
export function observed(values: ArrayLike<number>): Float64Array {
  const { count, largest } = survey(values);
  const scale = 2 ** Math.min(1000, -Math.ceil(Math.log2(largest)));
  const present = new Float64Array(count);
  for (let t = 0, row = 0; row < count; t++) {
    if (!Number.isNaN(values[t])) present[row++] = values[t] * scale;
  }
  return present;
}
