import type { Warning } from '../errors';
import { DAY, secondsOf, usualStep } from './iso';
import { named, say } from '../options/say';

/** A long gap is so many times the usual step. */
export const LONG_STEP = 30;

const span = (seconds: number): string =>
  seconds >= 2 * DAY
    ? `${Math.round(seconds / DAY)} days`
    : seconds >= 7200
      ? `${Math.round(seconds / 3600)} hours`
      : `${Math.round(seconds)} seconds`;

function stepsOver(seconds: ArrayLike<number>, long: number): number[] {
  const rows: number[] = [];
  for (let t = 1, last = seconds[0]; t < seconds.length; t++) {
    const time = seconds[t];
    if (time - last > long) rows.push(t);
    last = time;
  }
  return rows;
}

/**
 * The rows that follow a step in time over 30 times the usual one. Breaks of up to five days that come at least once
 * a fortnight are nights, weekends and holidays, and do not count.
 */
export function longGaps(seconds: ArrayLike<number>): number[] {
  const breaks = stepsOver(seconds, LONG_STEP * usualStep(seconds));
  const regular = breaks.length * 14 * DAY >= seconds[seconds.length - 1] - seconds[0];
  return regular ? breaks.filter((t) => seconds[t] - seconds[t - 1] > 5 * DAY) : breaks;
}

/** Warns of the longest of the gaps. */
export function longGapWarning(
  dates: readonly string[],
  gaps: readonly number[] = longGaps(dates.map(secondsOf)),
): Warning | null {
  if (gaps.length === 0) return null;
  const step = (t: number): number => secondsOf(dates[t]) - secondsOf(dates[t - 1]);
  const worst = gaps.reduce((a, b) => (step(b) > step(a) ? b : a));
  const others = gaps.length > 1 ? `, the longest of ${gaps.length} such gaps` : '';
  return {
    code: 'long-gap',
    ...say`There are no data for ${span(step(worst))} between ${dates[worst - 1]} and ${dates[worst]}${others}.
        The model takes that as one step. Use ${named('from')} or ${named('to')} to keep one side of it.`,
  };
}
