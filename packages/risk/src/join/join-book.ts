import { LogvolError, type Warning } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import type { Book } from '../book';
import { calendarOf, type Aligned } from './calendar';
import {
  accountOf,
  earlyEndWarning,
  fillWarning,
  MOST_FILLED,
  requireCurrent,
  type SeriesAccount,
} from './findings';
import { instrumentId, netPositions, worthAt, type NetPosition } from './positions';
import { referenceTo, usedSeries } from './series';

/** A price in the book's currency. Positions in it share one margin. */
export interface Instrument {
  /** The same from one run to the next. */
  readonly id: string;
  /** The key of its first position, for messages. */
  readonly name: string;
  /** Simple returns over all of its own history. The last is of the last date, so `returns.length` tells its start. */
  readonly returns: Float64Array;
  /** How many of the first are its proxy's. */
  readonly proxied: number;
  /** On the last date. */
  readonly price: number;
}

export interface Holding extends NetPosition {
  /** An index of `instruments`. */
  readonly instrument: number;
  /** What it is worth on the last date. */
  readonly worth: number;
}

/** A book on one list of dates. */
export interface Joined {
  /** The dates of the returns of the longest instrument. */
  readonly dates: readonly string[];
  /** How many of the last dates all instruments have: the joint sample. */
  readonly count: number;
  readonly instruments: readonly Instrument[];
  readonly holdings: readonly Holding[];
  readonly series: Readonly<Record<string, SeriesAccount>>;
  readonly warnings: readonly Warning[];
}

/** With fewer dates in common no figure means anything. */
export const FEWEST_DATES = 20;

interface Leg extends Pick<Aligned, 'prices' | 'first'> {
  readonly isReciprocal: boolean;
}

const growth = ({ prices, isReciprocal }: Leg, t: number): number =>
  isReciprocal ? prices[t - 1] / prices[t] : prices[t] / prices[t - 1];

const lastOf = ({ prices, isReciprocal }: Leg): number =>
  prices[prices.length - 1] ** (isReciprocal ? -1 : 1);

/** R = P(t) / P(t−1) − 1, with P the series times its exchange rate. A proxy stands in for the series alone. */
function historyOf(own: Leg, fx: Leg | null, proxy: Leg | null): Omit<Instrument, 'id' | 'name'> {
  const first = Math.max(Math.min(own.first, proxy?.first ?? Infinity), fx?.first ?? 0);
  const returns = new Float64Array(Math.max(0, own.prices.length - 1 - first));
  for (let t = first + 1; t < own.prices.length; t++)
    returns[t - first - 1] = growth(proxy && t <= own.first ? proxy : own, t) * (fx ? growth(fx, t) : 1) - 1;
  return { returns, proxied: Math.max(0, own.first - first), price: lastOf(own) * (fx ? lastOf(fx) : 1) };
}

function lateStart({ name, returns: { length } }: Instrument, dates: readonly string[]): Warning[] {
  const fix = 'Give it a proxy, whose returns stand in before its first price.';
  if (length < FEWEST_DATES) {
    const message = `The position "${name}" has ${length} returns on the book's dates, and at least ${FEWEST_DATES} are needed. ${length < dates.length ? fix : 'Give more prices.'}`;
    throw new LogvolError('too-short', message, { option: 'positions' });
  }
  if (dates.length - length <= MOST_FILLED) return [];
  const message = say`The position "${name}" has no return before ${dates[dates.length - length]}, so the scenarios
    come from ${length} of the ${dates.length} dates. ${fix}`;
  return [{ code: 'lost-rows', ...message }];
}

/** Puts a book's series on the dates that most of them share, and values its positions on the last. */
export function joinBook(book: Book, owner = 'portfolioRisk'): Joined {
  const positions = netPositions(owner, book);
  const used = usedSeries(positions, book.prices);
  const calendar = calendarOf(used);
  const asOf = calendar.dates[calendar.dates.length - 1];
  const aligned = used.map((series) => calendar.align(series));
  used.forEach((series, i) => requireCurrent(series, aligned[i], asOf));
  const byName = new Map(used.map(({ name }, i) => [name, aligned[i]]));
  const leg = (text: string): Leg => {
    const { series, isReciprocal } = referenceTo(text, book.prices);
    const { prices, first } = byName.get(series) as Aligned;
    return { prices, first, isReciprocal };
  };

  const instruments: Instrument[] = [];
  const places = new Map<string, number>();
  const holdings = positions.map((position): Holding => {
    const { key, name, fx, proxy } = position;
    const id = instrumentId(position);
    const instrument = places.get(id) ?? instruments.length;
    places.set(id, instrument);
    instruments[instrument] ??= {
      id,
      name: key,
      ...historyOf(leg(name), fx ? leg(fx) : null, proxy ? leg(proxy) : null),
    };
    const worth = worthAt(position, instruments[instrument].price);
    if (Math.abs(worth) < 1e100) return { ...position, instrument, worth };
    const message = `The position "${key}" has the value ${worth} on ${asOf}. Check its size, and that it has a price by then.`;
    throw new LogvolError('bad-value', message, { option: 'positions' });
  });

  const shortest = instruments.reduce((a, b) => (b.returns.length < a.returns.length ? b : a));
  const longest = instruments.reduce((most, { returns }) => Math.max(most, returns.length), 0);
  const dates = calendar.dates.slice(calendar.dates.length - longest);
  const count = shortest.returns.length;
  const start = calendar.dates[calendar.dates.length - 1 - count];
  const warnings = [
    ...earlyEndWarning(used, asOf),
    ...lateStart(shortest, dates),
    ...used.flatMap((series, i) => fillWarning(series, aligned[i], calendar.dates)),
  ];
  const series = Object.fromEntries(used.map((one, i) => [one.name, accountOf(one, aligned[i], start)]));
  return { dates, count, instruments, holdings, series, warnings };
}

/** Each instrument's simple returns on the last `count` dates, by default the joint sample. */
export function jointReturns(joined: Joined, count = joined.count): Float64Array[] {
  return joined.instruments.map(({ returns }) => returns.subarray(returns.length - count));
}
