import { LogvolError, type Warning } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import { countBefore, type Aligned } from './calendar';
import { subjectOf, type UsedSeries } from './series';

/** A series keeps its last price for so many dates without a warning. */
export const MOST_FILLED = 5;

/** What the join did to one series. */
export interface SeriesAccount {
  /** The dates of its first and last price. */
  readonly from: string;
  readonly to: string;
  readonly prices: number;
  /** The dates on which it kept an earlier price, and the longest run of them. */
  readonly filled: number;
  readonly longestFill: number;
  /** Its prices on dates that do not count, since most series had none. */
  readonly dropped: number;
  /** Its prices before the joint sample, which give no scenario. */
  readonly beforeSample: number;
}

export function accountOf({ dates }: UsedSeries, aligned: Aligned, start: string): SeriesAccount {
  const { filled, longestFill, dropped } = aligned;
  const [from, to] = [dates[0], dates[dates.length - 1]];
  return {
    from,
    to,
    prices: dates.length,
    filled,
    longestFill,
    dropped,
    beforeSample: countBefore(dates, start),
  };
}

export function requireCurrent(series: UsedSeries, { lastFill }: Aligned, asOf: string): void {
  if (lastFill < MOST_FILLED) return;
  const last = series.dates[countBefore(series.dates, asOf, true) - 1];
  const earlier = bySurface({ library: 'end all prices there', command: say`give ${named('to', last)}` });
  const message = say`${subjectOf(series)} has no price after ${last}, and the others go on for ${lastFill} dates, to
    ${asOf}. Give its later prices, take the position out, or ${earlier}.`;
  throw new LogvolError('stale-series', message, { option: 'positions' });
}

export function fillWarning(series: UsedSeries, aligned: Aligned, dates: readonly string[]): Warning[] {
  const { longestFill, longestEnd } = aligned;
  if (longestFill <= MOST_FILLED) return [];
  const message = say`${subjectOf(series)} has no price on the ${longestFill} dates from
    ${dates[longestEnd - longestFill + 1]} to ${dates[longestEnd]}, and keeps its last one. Its risk on those dates is
    understated. Give the missing prices if there are any.`;
  return [{ code: 'stale-prices', ...message }];
}

/** If most series stop, so do the dates, and none of them looks stale. */
export function earlyEndWarning(used: readonly UsedSeries[], asOf: string): Warning[] {
  const goesOn = ({ dates, until }: UsedSeries): boolean =>
    until === undefined && dates.length - countBefore(dates, asOf, true) >= MOST_FILLED;
  const longer = used.find(goesOn);
  const ended = used.find(({ dates, until }) => until === undefined && dates[dates.length - 1] <= asOf);
  if (!longer || !ended) return [];
  const message = say`The figures are as of ${asOf}, though "${longer.name}" goes on to ${longer.dates.at(-1) ?? ''}.
    ${subjectOf(ended)} has no later price, like most of the book. Give later prices for today's risk.`;
  return [{ code: 'lost-rows', ...message }];
}
