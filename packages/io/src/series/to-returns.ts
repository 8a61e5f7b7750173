import { LogvolError } from '@logvol/core';
import type { NumberColumn } from '../columns/read-numbers';
import { quote } from '../phrases';
import type { Transform } from '../types';
import type { Selection } from './resolve-selection';

const formulas: Record<Transform, (before: number, price: number) => number> = {
  log: (before, price) => 100 * (Math.log(price) - Math.log(before)),
  simple: (before, price) => (100 * (price - before)) / before,
  diff: (before, price) => price - before,
  asinh: (before, price) => 100 * (Math.asinh(price) - Math.asinh(before)),
};

function nonPositive(
  { table, dates }: Selection,
  column: NumberColumn,
  row: number,
  transform: Transform,
): LogvolError {
  const line = table.line(row);
  const place = dates
    ? `${dates.iso(row)} (${table.unit} ${line} of ${table.name})`
    : `${table.unit} ${line} of ${table.name}`;
  return new LogvolError(
    'non-positive-price',
    `${quote(column.name)} is ${column.values[row]} on ${place}, and ${transform} returns need prices above zero. Use --returns diff or --returns asinh, or --as returns if the column holds returns already.`,
    { line, option: 'returns' },
  );
}

/** The return from the price on row `starts[t]` to that on row `ends[t]`, for each t. */
export function toReturns(
  selection: Selection,
  column: NumberColumn,
  starts: Uint32Array,
  ends: Uint32Array,
  transform: Transform,
): Float64Array {
  const formula = formulas[transform];
  const needsPositive = transform === 'log' || transform === 'simple';
  const returns = new Float64Array(ends.length);
  for (let t = 0; t < ends.length; t++) {
    const before = column.values[starts[t]];
    const price = column.values[ends[t]];
    if (needsPositive && (before <= 0 || price <= 0)) {
      throw nonPositive(selection, column, before <= 0 ? starts[t] : ends[t], transform);
    }
    returns[t] = formula(before, price);
  }
  return returns;
}
