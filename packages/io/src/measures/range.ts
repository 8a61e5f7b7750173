import { LogvolError } from '@logvol/core';
import { check, readOptions, type ChecksOf } from '@logvol/core/internal/options';
import type { Bars, Transform } from '../types';

/** Bars by row. `price` is the series, and `rawClose` the same in the unit of the bars, if that is another. */
export interface BarRows {
  readonly high: ArrayLike<number>;
  readonly low: ArrayLike<number>;
  readonly price: ArrayLike<number>;
  readonly rawClose?: ArrayLike<number>;
}

/** The rows after `from`, up to and including `to`, as places in `rows`: those that one return covers. */
export type Span = (rows: ArrayLike<number>, from: number, to: number) => number;

/** The name of the measure, and of its column in `x`. */
export const RANGE = 'range';
/** The share of gaps above which an optional measure is not taken. */
export const MOST_GAPS = 0.5;

/** A close may lie outside its bar by this share of the bar's width, as a settlement price or a rounded one does. */
const SLACK = 0.1;
/** No real bar reaches this many times above or below both its close and the one before. */
const FARTHEST = 4;
/** The share of a return's bars that it can do without. */
const SPARE = 0.1;

/** The distance between two prices, in the unit of the returns. */
function widthOf(transform: Transform, top: number, bottom: number): number {
  if (transform === 'diff') return top - bottom;
  return 100 * (transform === 'asinh' ? Math.asinh(top) - Math.asinh(bottom) : Math.log(top / bottom));
}

/** Parkinson's (1980) variance from the true range: that of all the bars of a span and the price `before` them. */
export function rangeOver(
  { high, low, price, rawClose }: BarRows,
  transform: Transform,
  before: (row: number) => number,
): Span {
  const isRatio = transform === 'log' || transform === 'simple';
  return (rows, from, to) => {
    const previous = before(rows[from]);
    let [top, bottom, last, closes, lost] = [-Infinity, Infinity, previous, 0, 0];
    for (let t = from + 1; t <= to; t++) {
      const row = rows[t];
      const close = price[row];
      const scale = rawClose ? close / rawClose[row] : 1;
      const [upper, lower] = [high[row] * scale, low[row] * scale];
      const near = Number.isNaN(close) ? last : close;
      const slack = SLACK * (upper - lower) + 1e-6 * Math.abs(near);
      const isPossible =
        upper >= lower &&
        Number.isFinite(slack) &&
        !(close > upper + slack || close < lower - slack) &&
        (isRatio
          ? upper < FARTHEST * Math.max(near, last) && lower > Math.min(near, last) / FARTHEST
          : upper !== 0 && lower !== 0);
      if (isPossible) [top, bottom] = [Math.max(top, upper), Math.min(bottom, lower)];
      if (Number.isNaN(close)) continue;
      closes++;
      if (!isPossible) lost++;
      last = close;
    }
    // A High that equals the Low is what publishers write when they know only the close.
    if (!(top > bottom) || lost > SPARE * closes || (isRatio && !(previous > 0))) return NaN;
    return widthOf(transform, Math.max(top, previous), Math.min(bottom, previous)) ** 2 / (4 * Math.LN2);
  };
}

const prices = check.rule<ArrayLike<number>>(
  'a list of numbers',
  (value) =>
    (Array.isArray(value) || ArrayBuffer.isView(value)) &&
    Array.from(value as ArrayLike<unknown>).every((one) => typeof one === 'number'),
);
const barChecks = {
  high: prices,
  low: prices,
  close: prices,
  adjustedClose: prices,
} satisfies ChecksOf<Bars>;

/**
 * The realised measure `range` of bars that are oldest first: (100 ln(max(High, C) / min(Low, C)))² / (4 ln 2), with C the
 * previous close. Like the returns, it has one value fewer than the bars. A missing, flat or impossible bar gives NaN.
 */
export function rangeMeasure(bars: Bars): Float64Array {
  const given = readOptions('rangeMeasure', bars, barChecks);
  const [high, low, close] = (['high', 'low', 'close'] as const).map((key) => prices(given[key], key));
  const { adjustedClose } = given;
  for (const [option, values] of Object.entries({ high, low, adjustedClose })) {
    if (values === undefined || values.length === close.length) continue;
    const message = `${option} has ${values.length} values, and close has ${close.length}. Give one of each for every bar.`;
    throw new LogvolError('invalid-option', message, { option });
  }
  const price = adjustedClose ?? close;
  const span = rangeOver({ high, low, price, rawClose: adjustedClose && close }, 'log', (row) => price[row]);
  const rows = Uint32Array.from(close, (_, row) => row);
  return Float64Array.from(rows.subarray(1), (row) => span(rows, row - 1, row));
}
