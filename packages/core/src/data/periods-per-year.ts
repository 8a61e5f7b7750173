import { DAY, dayOf, secondsOf, usualStep } from './iso';
import { RECENT_DATES } from './next-dates';

/** The days of a year, by the days of a week on which a market is open. */
export const OPEN_DAYS: Readonly<Record<number, number>> = { 5: 252, 6: 302, 7: 365 };

/** Intraday dates are read back over five weeks, so that a holiday is the exception. */
const DAYS_READ = 37;

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Of observations that lie days apart. */
function ofLongSteps(seconds: readonly number[], days: number): number {
  const months = Math.round(days / 30.44);
  if (days > 28 && Math.abs(days / 30.44 - months) < 0.15) return 12 / months;
  if (days % 7 === 0) return 52 / (days / 7);
  const steps = seconds.slice(1).map((time, t) => (time - seconds[t]) / DAY);
  const usual = steps.filter((step) => step <= 3 * days);
  return Number(((365 * usual.length) / sum(usual)).toPrecision(3));
}

/** The observations of each day, from the latest back. */
function dailyCounts(dates: readonly string[]): number[] {
  const last = dayOf(dates[dates.length - 1]);
  const counts = new Map<number, number>();
  let age = 0;
  for (let t = dates.length - 1; t >= 0 && (age < DAYS_READ || t >= dates.length - RECENT_DATES); t--) {
    age = last - dayOf(dates[t]);
    counts.set(age, (counts.get(age) ?? 0) + 1);
  }
  return Array.from({ length: age + 1 }, (_, back) => counts.get(back) ?? 0);
}

/** Less than a week shows a weekend only by chance, but no market with a close trades on all seven days. */
function openDaysOfFew(counts: readonly number[], lastDay: number, isRoundTheClock: boolean): number | null {
  const saturday = counts.findIndex((_, back) => (lastDay - back) % 7 === 2);
  if (saturday >= 0) return counts[saturday] > 0 ? 7 : 5;
  return isRoundTheClock ? null : 5;
}

/**
 * How many observations a year has in the rhythm of the latest dates: 252 at five days a week, whichever they are, 365,
 * 52, 12, or the observations of a day times the days. It is `null` where the dates are too few to tell.
 */
export function periodsPerYear(dates: readonly string[]): number | null {
  const seconds = dates.slice(-RECENT_DATES).map(secondsOf);
  const step = usualStep(seconds);
  if (Number.isNaN(step)) return null;
  if (step >= 1.5 * DAY) return ofLongSteps(seconds, Math.round(step / DAY));

  const isIntraday = step < 0.8 * DAY;
  const all = dailyCounts(dates);
  const counts = isIntraday ? all.slice(1, -1) : all;
  const open = counts.filter((count) => count > 0);
  if (open.length === 0) return null;
  const perDay = median(open);
  const weeks = Array.from({ length: Math.floor(counts.length / 7) }, (_, week) =>
    sum(counts.slice(7 * week, 7 * week + 7)),
  ).filter((count) => count > 0);
  // The few whole days may be short ones.
  if (weeks.length === 0 && all.some((count) => count > perDay)) return null;
  // A week from Sunday evening to Friday evening touches six days, and holds five.
  const days =
    weeks.length > 0
      ? Math.min(7, Math.round(median(weeks) / perDay))
      : openDaysOfFew(counts, dayOf(dates[dates.length - 1]) - Number(isIntraday), perDay * step > 0.9 * DAY);
  if (days === null) return null;
  return perDay * (OPEN_DAYS[days] ?? (weeks.length >= 4 ? 52 * Math.max(1, days) : OPEN_DAYS[5]));
}
