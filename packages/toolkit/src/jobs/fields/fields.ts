import { LogvolError } from '@logvol/core';
import * as v from 'valibot';
import type { JobNumbers } from '../types/jobs';

/** Whether a value is what JSON can hold, at most `depth` deep. A field that is `undefined` counts as absent. */
function isJson(value: unknown, depth: number): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || depth === 0) return false;
  if (Array.isArray(value)) return value.every((item) => isJson(item, depth - 1));
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  return isPlain && Object.values(value).every((item) => item === undefined || isJson(item, depth - 1));
}

/** An object of named values. Unlike `v.record` it keeps every name, and a column may be called `constructor`. */
export function named<Value>(what: string): v.GenericSchema<Readonly<Record<string, Value>>> {
  return v.custom((value) => typeof value === 'object' && value !== null && !Array.isArray(value), what);
}

function isNumbers(value: unknown): value is JobNumbers {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** The schema checks only that this is an array; `toFloats` checks the items, in one plain pass. */
export const numbers = v.custom<JobNumbers>(isNumbers, 'an array of numbers');

export const modelFields = {
  model: v.optional(v.string()),
  options: v.optional(
    v.pipe(
      named<unknown>('an object'),
      v.check((options) => isJson(options, 8), 'plain JSON'),
    ),
  ),
};

export const fieldEntries = v.array(v.strictObject({ model: v.string(), options: modelFields.options }));

export const paramsField = v.pipe(
  named<number>('an object'),
  v.check((params) => Object.values(params).every(Number.isFinite), 'finite numbers by name'),
);

export const rowFields = {
  dates: v.nullish(
    v.custom<readonly string[]>(
      (value) => Array.isArray(value) && value.findIndex((date) => typeof date !== 'string') < 0,
      'an array of ISO dates',
    ),
  ),
  x: v.optional(named<JobNumbers>('an object of arrays')),
};

/** A job's numbers as models take them, with NaN for `null`. */
export function toFloats(values: unknown, field: string): Float64Array {
  if (values instanceof Float64Array) return values;
  if (!isNumbers(values))
    throw new LogvolError('bad-value', `The job's ${field} must be an array of numbers.`);
  const floats = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    const value: unknown = values[t];
    if (typeof value === 'number') floats[t] = value;
    else if (value === null) floats[t] = NaN;
    else {
      const message = `Observation ${t + 1} of the job's ${field} is not a number. Give a number, or null if it is missing.`;
      throw new LogvolError('bad-value', message);
    }
  }
  return floats;
}

/** The same for each of some named columns. */
export function toColumns(
  x: Readonly<Record<string, unknown>> = {},
  field = 'x',
): Record<string, Float64Array> {
  return Object.fromEntries(
    Object.entries(x).map(([name, values]) => [name, toFloats(values, `${field}[${name}]`)]),
  );
}
