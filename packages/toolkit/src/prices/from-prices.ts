import { LogvolError, type Observations, type RowData, type WithTimes } from '@logvol/core';
import {
  calendarOf,
  areRecords,
  columnOf,
  plainRows,
  priceKey,
  readSample,
  secondsOf,
} from '@logvol/core/internal/data';
import { check, mapNamed, readOptions, rowChecks, wrongArgument } from '@logvol/core/internal/options';
import type { Transform } from '@logvol/io';
import { RANGE, rangeOver, returnBetween } from '@logvol/io/internal';
import { transformCheck } from '@logvol/forecast/internal';
import { barValue, isMissing, isPrice, notAPrice } from './price';

/** `dates` and `x` have a value for each price. */
export interface PriceOptions extends WithTimes {
  /** `log` by default. All but `diff` are in percent. */
  readonly returns?: Transform;
}

/** Returns with their dates and columns, as `fit(returns, data)` takes them. */
export interface PriceReturns {
  readonly returns: Float64Array;
  /** Records with `high` and `low` give the column `range` of `x`. */
  readonly data: RowData;
  readonly lastPrice: number;
}

export const priceChecks = { ...rowChecks, returns: transformCheck };

function requireDistinct(dates: readonly string[]): void {
  // Clock times without an offset repeat when the clocks go back.
  const isClock = (date: string): boolean => /[T ][\d:.]+$/.test(date);
  const repeat = dates.find(
    (date, t) => t > 0 && secondsOf(date) === secondsOf(dates[t - 1]) && !isClock(date),
  );
  if (repeat) throw new LogvolError('duplicate-date', `There are two prices at ${repeat}. Keep one.`);
}

/** `fromPrices` with checked options. `columns` are further keys of the records that go into `x`. */
export function readPrices(
  given: Observations,
  options: PriceOptions,
  columns: readonly string[],
): PriceReturns {
  if (!Array.isArray(given) && !ArrayBuffer.isView(given))
    throw wrongArgument('A series of prices', 'an array of numbers or of records', given);
  const { returns: transform = 'log' } = options;
  const list: unknown = given;
  const records = areRecords(list) ? list : undefined;
  const prices = Array.from<unknown>(records ? columnOf(records, priceKey(records)) : (given as unknown[]));
  const { dates, x = {} } = plainRows(
    { dates: options.dates, x: options.x ?? undefined },
    undefined,
    records,
    columns,
  ) as RowData;
  readSample(new Float64Array(prices.length), { dates }, []);

  const rows = [...prices.keys()].filter((row) => !isMissing(prices[row]));
  const price = Float64Array.from(rows, (row) => {
    const value = prices[row];
    if (isPrice(value, transform)) return value;
    throw notAPrice(value, transform, dates?.[row] ?? `observation ${row + 1}`);
  });
  if (rows.length < 2)
    throw new LogvolError('too-short', `A return needs two prices, and there are ${rows.length}. Give more.`);
  if (dates) requireDistinct(rows.map((row) => dates[row]));

  const ends = rows.slice(1);
  const kept: Record<string, ArrayLike<number>> = mapNamed(x, (values) => {
    if (values?.length === prices.length) return ends.map((row) => values[row]);
    const message = `Each column of x needs ${prices.length} values, one for each price. Give as many.`;
    throw new LogvolError('misaligned', message, { option: 'x' });
  });
  if (records && !(RANGE in kept) && records.some((record) => record?.high !== undefined)) {
    const [high, low] = ['high', 'low'].map((key) => rows.map((row) => barValue(records[row][key], key)));
    const span = rangeOver({ high, low, price }, transform, (t) => price[t]);
    const places = [...rows.keys()];
    kept[RANGE] = Float64Array.from(ends, (_, t) => span(places, t, t + 1));
  }
  return {
    returns: Float64Array.from(ends, (_, t) => returnBetween(transform, price[t], price[t + 1])),
    data: {
      ...calendarOf(options),
      ...(dates && { dates: ends.map((row) => dates[row]) }),
      ...(Object.keys(kept).length > 0 && { x: kept }),
    },
    lastPrice: price[price.length - 1],
  };
}

/**
 * The returns of prices, oldest first: numbers, or records such as `{ date, close, high, low }`. A missing price is
 * passed over, so that the next return spans it. `columns` names further keys of the records that go into `x`.
 */
export function fromPrices(
  prices: Observations,
  options: PriceOptions & { readonly columns?: readonly string[] } = {},
): PriceReturns {
  const { columns = [] } = readOptions('fromPrices', options, {
    ...priceChecks,
    columns: check.listOf(check.text),
  });
  return readPrices(prices, options, columns);
}
