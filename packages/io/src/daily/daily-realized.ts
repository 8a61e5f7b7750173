import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { NumberColumn } from '../columns/read-numbers';
import { list, plural, quote } from '../phrases';
import { checkArguments } from '../series/check-options';
import type { Table } from '../types';
import { isoDayOf, noPrices, readIntraday, type Intraday } from './read-intraday';
import type { DailyOptions, DailyRealized } from './types';

interface Day {
  readonly close: number;
  readonly variance: number;
  readonly prices: number;
}

/** The squared percent log return that ends at each place, from the last known price; NaN if none does. */
function squaredReturns({ timeline: { rows } }: Intraday, { values }: NumberColumn): Float64Array {
  const squares = new Float64Array(rows.length).fill(NaN);
  let last = NaN;
  for (let t = 0; t < rows.length; t++) {
    const price = values[rows[t]];
    if (Number.isNaN(price)) continue;
    if (price > 0) squares[t] = (100 * Math.log(price / last)) ** 2;
    last = price > 0 ? price : NaN;
  }
  return squares;
}

function daysOf(read: Intraday, column: NumberColumn): Day[] {
  const { table, timeline, groups } = read;
  const squares = squaredReturns(read, column);
  return Array.from(groups.values(), (places) => {
    let [close, variance, prices] = [NaN, NaN, 0];
    for (const t of places) {
      const price = column.values[timeline.rows[t]];
      if (Number.isNaN(price)) continue;
      if (price <= 0) {
        const line = table.line(timeline.rows[t]);
        const message = say`${quote(column.name)} is ${price} on ${table.unit} ${line} of ${table.name}, and a realised
          variance needs prices above zero. If it stands for a missing price, empty the cell; else leave that day out
          with ${named('from')} or ${named('to')}.`;
        throw new LogvolError('non-positive-price', message, { line });
      }
      if (!Number.isNaN(squares[t])) variance = (variance || 0) + squares[t];
      close = price;
      prices++;
    }
    return { close, variance, prices };
  });
}

/** A short day is a half day of trading or a hole. The last day matters most, since a forecast starts from it. */
function shortDays(name: string, days: readonly Day[], dates: readonly string[]): Warning[] {
  const counts = days.map(({ prices }) => prices).filter((prices) => prices > 0);
  const usual = counts.sort((a, b) => a - b)[counts.length >> 1];
  const short = dates.filter((_, i) => days[i].prices < (i === days.length - 1 ? 0.9 : 0.5) * usual);
  if (short.length === 0) return [];
  const message = `${quote(name)} has far fewer than its usual ${usual} prices on ${plural(short.length, 'day')}: ${list(short.toReversed(), 5)}. The close and the realised variance there are of the prices present.`;
  return [{ code: 'incomplete-day', message }];
}

/**
 * Each local day's last price and realised variance, from hourly or finer prices: the sum of its squared percent log
 * returns, the first of which runs from the last price before that day. Days without any price are left out.
 */
export async function dailyRealized(
  whole: Table,
  given: Omit<DailyOptions, 'peak'> = {},
): Promise<DailyRealized> {
  const read = await readIntraday(whole, checkArguments('dailyRealized', whole, given));
  const all = read.columns.map((column) => daysOf(read, column));
  const isKept = (_: unknown, i: number): boolean => all.some((days) => days[i].prices > 0);
  const dates = [...read.groups.keys()].filter(isKept).map(isoDayOf);
  const { warnings } = read;
  const series = read.columns.map(({ name }, i) => {
    const days = all[i].filter(isKept);
    if (days.every(({ prices }) => prices === 0)) throw noPrices(read, name);
    warnings.push(...shortDays(name, days, dates));
    return {
      name,
      close: Float64Array.from(days, ({ close }) => close),
      realizedVariance: Float64Array.from(days, ({ variance }) => variance),
    };
  });
  return { file: read.table.name, dates, series, choices: read.choices(), warnings };
}
