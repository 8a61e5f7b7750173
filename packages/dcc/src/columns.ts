import { LogvolError } from '@logvol/core';
import type { Order } from './order';
import type { SeriesByName } from './types';

/** Series in sorted order. A row that any of them lacks is NaN in all. */
export type Columns = readonly Float64Array[];

export function namesOf(z: SeriesByName): string[] {
  if (typeof z !== 'object' || z === null || Array.isArray(z) || ArrayBuffer.isView(z)) {
    throw new LogvolError(
      'bad-value',
      'The residuals must be series by name, such as { USD: […], JPY: […] }.',
    );
  }
  return Object.keys(z);
}

function readColumn(values: ArrayLike<number>, name: string): Float64Array {
  if (typeof values !== 'object' || !Number.isInteger(values?.length)) {
    throw new LogvolError('bad-value', `The series "${name}" must be a list of numbers.`);
  }
  const column = new Float64Array(values.length);
  for (let t = 0; t < column.length; t++) {
    const value = values[t];
    if (typeof value !== 'number' || Math.abs(value) > 1e50) {
      const message = `Observation ${t + 1} of "${name}" is ${String(value)}. Give a standardised residual, or NaN if it is missing.`;
      throw new LogvolError('bad-value', message);
    }
    column[t] = value;
  }
  return column;
}

export function readColumns(z: SeriesByName, { names, sorted }: Order): Columns {
  const given = namesOf(z);
  const stray = given.find((name) => !names.includes(name)) ?? names.find((name) => !given.includes(name));
  if (stray !== undefined) {
    const fault = given.includes(stray) ? 'unknown' : 'lacking';
    throw new LogvolError('unknown-column', `The series "${stray}" is ${fault}. Give ${names.join(', ')}.`);
  }
  const columns = sorted.map((name) => readColumn(z[name], name));
  const { length } = columns[0];
  const incomplete = new Set<number>();
  columns.forEach((column, i) => {
    if (column.length !== length) {
      const message = `"${sorted[i]}" has ${column.length} observations, but "${sorted[0]}" has ${length}. Give series of one length, with NaN where a value is missing.`;
      throw new LogvolError('misaligned', message);
    }
    for (let t = 0; t < length; t++) if (column[t] !== column[t]) incomplete.add(t);
  });
  for (const column of columns) for (const t of incomplete) column[t] = NaN;
  return columns;
}

/** Copies out row t, and answers whether it is complete. */
export function readRow(columns: Columns, t: number, row: Float64Array): boolean {
  for (let i = 0; i < row.length; i++) row[i] = columns[i][t];
  return row[0] === row[0];
}

/** The places of the series in each term of the likelihood: all together, or each with its neighbour. */
export function blocksOf(n: number, inPairs: boolean): number[][] {
  if (inPairs) return Array.from({ length: n - 1 }, (_, i) => [i, i + 1]);
  return [Array.from({ length: n }, (_, i) => i)];
}
