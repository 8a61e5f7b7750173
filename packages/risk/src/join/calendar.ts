import type { UsedSeries } from './series';

/** The number of rising dates that come before this one, or with `through` up to it. */
export function countBefore(dates: readonly string[], date: string, through = false): number {
  let [low, high] = [0, dates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dates[middle] < date || (through && dates[middle] === date)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A series on the dates that count. */
export interface Aligned {
  /** Its latest price on each date; NaN before its first. */
  readonly prices: Float64Array;
  /** The index of the first date with one. */
  readonly first: number;
  /** The dates on which it kept an earlier price. */
  readonly filled: number;
  /** The longest run of them, and the index at which that ends. */
  readonly longestFill: number;
  readonly longestEnd: number;
  /** The run with which it ends. */
  readonly lastFill: number;
  /** Its prices on dates that do not count. */
  readonly dropped: number;
}

export interface Calendar {
  readonly dates: readonly string[];
  align(series: UsedSeries): Aligned;
}

/** `places` and `counted` are the series' dates and those that count, as indices among all dates. */
function align(values: Float64Array, places: Int32Array, counted: Int32Array, needed: number): Aligned {
  const prices = new Float64Array(counted.length);
  let [first, filled, longestFill, longestEnd, run, next, matched] = [0, 0, 0, 0, 0, 0, 0];
  for (let t = 0; t < counted.length; t++) {
    const before = next;
    while (next < places.length && places[next] <= counted[t]) next++;
    prices[t] = next > 0 ? values[next - 1] : NaN;
    if (next === 0) first++;
    else if (places[next - 1] === counted[t]) matched++;
    else if (t < needed) filled++;
    run = next > before || next === 0 || t >= needed ? 0 : run + 1;
    if (run > longestFill) [longestFill, longestEnd] = [run, t];
  }
  return { prices, first, filled, longestFill, longestEnd, lastFill: run, dropped: places.length - matched };
}

/** A date counts if at least half of the series that have begun have a price on it. A proxy votes while it is needed. */
export function calendarOf(used: readonly UsedSeries[]): Calendar {
  const lists = new Set(used.map(({ dates }) => dates));
  const seen = new Set<string>();
  for (const list of lists) for (const date of list) seen.add(date);
  const all = [...seen].sort();
  const index = new Map(all.map((date, t) => [date, t]));
  const known = new Map(
    [...lists].map((list) => [list, new Int32Array(list.map((date) => index.get(date) ?? 0))]),
  );
  const placesOf = ({ dates }: UsedSeries): Int32Array => known.get(dates) as Int32Array;
  const endOf = ({ until }: UsedSeries, dates: readonly string[]): number =>
    until === undefined ? dates.length : countBefore(dates, until, true);

  const [votes, joining] = [new Int32Array(all.length), new Int32Array(all.length + 1)];
  for (const series of used) {
    const [places, end] = [placesOf(series), endOf(series, all)];
    if (places[0] >= end) continue;
    joining[places[0]]++;
    joining[end]--;
    for (let t = 0; t < places.length && places[t] < end; t++) votes[places[t]]++;
  }
  let begun = 0;
  const counted = Int32Array.from(all.keys()).filter(
    (t) => 2 * votes[t] >= (begun += joining[t]) && votes[t] > 0,
  );
  const dates = Array.from(counted, (t) => all[t]);
  return { dates, align: (series) => align(series.values, placesOf(series), counted, endOf(series, dates)) };
}
