import { LogvolError } from '@logvol/core';
import { secondsOf } from '@logvol/core/internal/data';
import { bySurface, named, say } from '@logvol/core/internal/options';
import type { Book, PriceSeries } from '../book';
import { byText, type NetPosition } from './positions';

/** A series as a position names it. */
export interface Reference {
  readonly series: string;
  readonly isReciprocal: boolean;
}

/** A series that the book uses, with its prices alone. */
export interface UsedSeries {
  readonly name: string;
  /** The key of the first position that uses it, for messages. */
  readonly user: string;
  readonly dates: readonly string[];
  readonly values: Float64Array;
  /** For one that is only a proxy: the last date on which it is needed. */
  until?: string;
}

export function referenceTo(text: string, prices: Book['prices']): Reference {
  const isReciprocal = text.startsWith('1/') && !Object.hasOwn(prices, text);
  return { series: isReciprocal ? text.slice(2) : text, isReciprocal };
}

/** How a message starts that is about a series. */
export const subjectOf = ({ name, user }: Pick<UsedSeries, 'name' | 'user'>): string =>
  name === user ? `The position "${user}"` : `The series "${name}" of the position "${user}"`;

function requireRising(subject: string, dates: readonly string[]): void {
  for (let t = 0; t < dates.length; t++) {
    if (typeof dates[t] !== 'string' || Number.isNaN(secondsOf(dates[t])))
      throw new LogvolError(
        'bad-value',
        `${subject} has the date "${String(dates[t])}". Give dates such as 2024-12-31.`,
      );
    if (t === 0 || dates[t] > dates[t - 1]) continue;
    throw dates[t] === dates[t - 1]
      ? new LogvolError('duplicate-date', `${subject} has two prices on ${dates[t]}. Keep one.`)
      : new LogvolError(
          'misaligned',
          `${subject} has ${dates[t]} after ${dates[t - 1]}. Sort its dates, oldest first.`,
        );
  }
}

const LATER = bySurface({
  library: 'leave out its prices up to that date',
  command: say`start later with ${named('from')}`,
});

function badPrice(subject: string, value: unknown, date: string): LogvolError {
  if (!Number.isFinite(value))
    return new LogvolError(
      'bad-value',
      `${subject} has the price ${String(value)} on ${date}. Give a number.`,
    );
  const message = say`${subject} has the price ${Number(value)} on ${date}, and a return needs prices above 0.
    Correct it, or ${LATER}. If these are returns, give the prices.`;
  return new LogvolError('non-positive-price', message);
}

function pricesOf(subject: string, { dates, values }: PriceSeries): Pick<UsedSeries, 'dates' | 'values'> {
  let count = 0;
  for (let t = 0; t < dates.length; t++) {
    const value = values[t];
    if (typeof value === 'number' && value > 0 && value < Infinity) count++;
    else if (value !== null && value === value) throw badPrice(subject, value, dates[t]);
  }
  if (count === 0)
    throw new LogvolError('too-short', `${subject} has no prices. Give some, or a longer period.`);
  const all = values instanceof Float64Array ? values : Float64Array.from(values as ArrayLike<number>);
  if (count === dates.length) return { dates, values: all };
  return { dates: dates.filter((_, t) => all[t] > 0), values: all.filter((value) => value > 0) };
}

/** The series that the positions use, checked and sorted by name. */
export function usedSeries(positions: readonly NetPosition[], prices: Book['prices']): UsedSeries[] {
  const used = new Map<string, UsedSeries>();
  // The columns of one file share their dates.
  const checked = new Set<readonly string[]>();
  function use(text: string, user: string, until?: string): UsedSeries {
    const name = referenceTo(text, prices).series;
    const known = used.get(name);
    if (known) {
      if (known.until !== undefined && (until === undefined || until > known.until)) known.until = until;
      return known;
    }
    const subject = subjectOf({ name, user });
    if (!Object.hasOwn(prices, name))
      throw new LogvolError('unknown-column', `${subject} has no prices. Add them, or correct the name.`, {
        option: 'positions',
      });
    const given = prices[name];
    if (!Array.isArray(given?.dates) || given.values?.length !== given.dates.length)
      throw new LogvolError('misaligned', `${subject} needs a list of dates, and as many values.`);
    if (!checked.has(given.dates)) requireRising(subject, given.dates);
    checked.add(given.dates);
    const series = { name, user, until, ...pricesOf(subject, given) };
    used.set(name, series);
    return series;
  }
  const own = positions.map(({ name, key }) => use(name, key));
  positions.forEach(({ key, fx, proxy }, i) => {
    if (fx) use(fx, key);
    if (proxy) use(proxy, key, own[i].dates[0]);
  });
  return [...used.values()].sort((a, b) => byText(a.name, b.name));
}
