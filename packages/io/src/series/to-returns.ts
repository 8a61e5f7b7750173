import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { NumberColumn } from '../columns/read-numbers';
import { quote } from '../phrases';
import type { Transform } from '../types';
import { findMarker, type Marker } from './price-markers';
import type { Selection } from './selection';

/** Each return is 100 times the change in this function of the price, but for those that are `simple` or `diff`. */
const levels: Partial<Record<Transform, (price: number) => number>> = { log: Math.log, asinh: Math.asinh };

/** The return from one price to the next. */
export function returnBetween(transform: Transform, before: number, price: number): number {
  const levelOf = levels[transform];
  if (levelOf) return 100 * (levelOf(price) - levelOf(before));
  return transform === 'simple' ? (100 * (price - before)) / before : price - before;
}

const markerAdvice: Record<Marker, string> = {
  missing:
    'The prices around it are far above zero, so it seems to stand for a missing price. Empty such cells, or remove their rows.',
  sign: 'Without its minus sign it fits the prices around it, so the sign seems to be a mark, as for a quote on a day without trades. Write the absolute values, or empty such cells.',
};
const realPriceAdvice = say`If it stands for a missing price, empty the cell. If the price is real, use ${named('returns', 'diff')} or
    ${named('returns', 'asinh')}; if the column holds returns already, ${named('as', 'returns')}.`;

function priceOn({ table, dates }: Selection, column: NumberColumn, row: number): string {
  const line = `${table.unit} ${table.line(row)} of ${table.name}`;
  return `${quote(column.name)} is ${column.values[row]} on ${dates ? `${dates.iso(row)} (${line})` : line}`;
}

/** Prices of zero or less are an error for log and simple returns, and a warning for the others if they are markers. */
function checkSigns(
  selection: Selection,
  column: NumberColumn,
  rows: Uint32Array,
  transform: Transform,
): void {
  const prices = Float64Array.from(rows, (row) => column.values[row]);
  const row = rows[prices.findIndex((price) => price <= 0)];
  const marker = findMarker(prices);
  const cause = priceOn(selection, column, row);
  if (transform === 'log' || transform === 'simple') {
    throw new LogvolError(
      'non-positive-price',
      say`${cause}, and ${transform} returns need prices above zero.
        ${marker ? markerAdvice[marker] : realPriceAdvice}`,
      { line: selection.table.line(row), option: marker ? undefined : 'returns' },
    );
  }
  if (marker)
    selection.warnings.push({ code: 'suspect-values', message: `${cause}. ${markerAdvice[marker]}` });
}

/** The largest relative step between neighbouring numbers in single precision. */
const singlePrecision = 2 ** -23;

/** Whether a price has at most four decimals, as quotes do and rounding errors do not. */
function isQuoted(price: number): boolean {
  return Number(price.toFixed(4)) === price;
}

/** Sets to zero the returns that are only rounding noise, unless the series' usual moves are nearly as small. */
function clearNoise(returns: Float64Array, slight: readonly number[]): void {
  let total = 0;
  for (const value of returns) total += Math.abs(value);
  for (const t of slight) if (Math.abs(returns[t]) < total / returns.length / 100) returns[t] = 0;
}

/** The return from the price on row `starts[t]` to that on row `ends[t]`, for each t. */
export function toReturns(
  selection: Selection,
  column: NumberColumn,
  starts: Uint32Array,
  ends: Uint32Array,
  transform: Transform,
): Float64Array {
  const levelOf = levels[transform];
  const returns = new Float64Array(ends.length);
  const slight: number[] = [];
  let positive = true;
  let level = NaN;
  for (let t = 0; t < ends.length; t++) {
    const before = column.values[starts[t]];
    const price = column.values[ends[t]];
    if (before <= 0 || price <= 0) positive = false;
    if (levelOf) {
      const earlier = t > 0 && starts[t] === ends[t - 1] ? level : levelOf(before);
      level = levelOf(price);
      returns[t] = 100 * (level - earlier);
    } else returns[t] = returnBetween(transform, before, price);
    if (price !== before && Math.abs(price - before) <= singlePrecision * Math.abs(price)) {
      if (!isQuoted(before) || !isQuoted(price)) slight.push(t);
    }
  }
  if (!positive) {
    const rows = new Uint32Array(ends.length + 1).fill(starts[0], 0, 1);
    rows.set(ends, 1);
    checkSigns(selection, column, rows, transform);
  }
  if (slight.length > 0) clearNoise(returns, slight);
  return returns;
}
