import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { dayMs, isoWriter } from '../cells/calendar';
import { namesReturns } from '../cells/header-words';
import { readNumbers, type NumberColumn } from '../columns/read-numbers';
import type { DatedRows } from '../files/dated-rows';
import type { Offer } from '../files/offers';
import { quote } from '../phrases';
import { chooseKind } from '../series/choose-kind';
import { dateRange } from '../series/date-range';
import type { Table } from '../types';
import type { BookOptions, DatedPrices } from './types';

export interface Priced {
  readonly prices: DatedPrices;
  /** Whether they were compounded from returns, and so are in no currency. */
  readonly isIndex: boolean;
  readonly warnings: readonly Warning[];
}

/** A peg moves within this ratio, in steps that need not be autocorrelated. */
const PEGGED = 1.01;

function unknownUnit({ name: file }: Table, { name }: NumberColumn): LogvolError {
  const message = say`${quote(name)} in ${file} holds returns, whose unit is not known, and money needs it. Give
    prices. For dated returns in percent, give ${named('as', 'returns')} with ${named('returns', 'log')} or
    ${named('returns', 'simple')}. If they are prices, give ${named('as', 'prices')}.`;
  return new LogvolError('unknown-unit', message, { option: 'as' });
}

/** Refuses returns, unless their kind is given. Values that are all positive are prices, since returns have both signs. */
function kindWarnings(
  table: Table,
  column: NumberColumn,
  rows: Uint32Array,
  options: BookOptions,
): Warning[] {
  if (options.as === 'returns' && options.returns === undefined) throw unknownUnit(table, column);
  if (options.as !== undefined || chooseKind([column], rows, {}).kind === 'prices') return [];
  const known = column.values.filter((value) => !Number.isNaN(value)).sort();
  if (known.length === 0) return [];
  const isSigned = known[Math.floor(known.length / 10)] <= 0;
  if (isSigned || namesReturns(column.name)) throw unknownUnit(table, column);
  if (known[known.length - 1] < PEGGED * known[0]) return [];
  const message = say`${quote(column.name)} in ${table.name} is taken as prices, although its values do not follow
    one another as prices do. Check it, and confirm with ${named('as', 'prices')}.`;
  return [{ code: 'unclear-kind', ...message }];
}

/** An undated file is most often one of returns, which is the first thing to fix. */
function datedRowsOf(offer: Offer, options: BookOptions): DatedRows {
  try {
    return offer.dated();
  } catch (error) {
    if (error instanceof LogvolError && error.code === 'misaligned') {
      const { table } = offer;
      const rows = new Uint32Array(table.rows).map((_, row) => row);
      kindWarnings(table, readNumbers(table, offer.column(), options.decimal), rows, options);
    }
    throw error;
  }
}

/** The last price of each day from `from` to `to`. */
export function readPrices(offer: Offer, options: BookOptions): Priced {
  const { table, dates, rows, warnings, numbers } = datedRowsOf(offer, options);
  const column = numbers(offer.column());
  const doubts = kindWarnings(table, column, rows, options);
  const inRange = dateRange(table.name, dates, options);
  const isIndex = options.as === 'returns';
  const write = isoWriter(false);
  const days: string[] = [];
  const values = new Float64Array(rows.length);
  let [latest, price] = [-Infinity, 100];
  for (const row of rows) {
    const value = column.values[row];
    if (Number.isNaN(value) || !inRange(row)) continue;
    price = !isIndex ? value : price * (options.returns === 'log' ? Math.exp(value / 100) : 1 + value / 100);
    if (!(price > 0 && price < Infinity)) {
      const line = table.line(row);
      const message = say`${quote(column.name)} is ${value} on ${dates.iso(row)} (${table.unit} ${line} of
        ${table.name}), and a position's return needs prices above zero. Empty the cell if the price is missing, or
        keep to other dates with ${named('from')} or ${named('to')}.`;
      throw new LogvolError('non-positive-price', message, { line });
    }
    const day = Math.floor(dates.clock[row] / dayMs);
    if (day > latest) days.push(write((latest = day) * dayMs, NaN));
    values[days.length - 1] = price;
  }
  if (days.length === 0) {
    const option = options.to !== undefined ? 'to' : options.from !== undefined ? 'from' : undefined;
    const message = say`${quote(column.name)} in ${table.name} has no prices${
      option ? say` in that period. Change ${named(option)}` : '. Fill them in'
    }, or remove the position.`;
    throw new LogvolError('too-short', message, { option });
  }
  const prices = { dates: days, values: values.slice(0, days.length) };
  return { prices, isIndex, warnings: [...warnings, ...doubts] };
}
