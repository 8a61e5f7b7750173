import { LogvolError } from '../errors';
import type { Time } from '../typed';
import { DAY } from './iso';

const DAY_MS = 1000 * DAY;

/** Milliseconds in a unit of epoch numbers that reach this size. Smaller ones are counts or dates such as 20240131. */
export const unitOf = (size: number): number => (size < 1e8 || size >= 1e14 ? NaN : size < 1e11 ? 1000 : 1);

/** Milliseconds since 1970. `place` counts from 1. */
export function instantOf(time: unknown, unit: number, place?: number): number {
  const instant =
    typeof time === 'number' ? Math.round(time * unit) : time instanceof Date ? time.getTime() : NaN;
  // The years 1 to 9999.
  if (instant > -6.2e13 && instant < 2.5e14) return instant;
  throw new LogvolError(
    'bad-value',
    `The date${place ? ` of observation ${place}` : ''}, ${String(time)}, is not a time. ` +
      'Give ISO text, a valid Date, or seconds or milliseconds since 1970, all in one unit.',
  );
}

/** The instant if it starts a day in UTC, or else NaN. */
export const utcDay = (instant: number): number => (instant % DAY_MS === 0 ? instant : NaN);

/** For a Date at local midnight, the start in UTC of the day that it shows, or else NaN. */
export const localDay = (time: unknown): number =>
  time instanceof Date &&
  time.getHours() + time.getMinutes() + time.getSeconds() + time.getMilliseconds() === 0
    ? Date.UTC(time.getFullYear(), time.getMonth(), time.getDate())
    : NaN;

export function isoOf(instant: number, isDay: boolean): string {
  const text = new Date(instant).toISOString();
  return isDay ? text.slice(0, 10) : text.replace('.000', '');
}

/** Whether midnight after this date stands for a day, as it does not among times of day. */
export const takesDays = (last?: string | null): boolean => !(last && last.length > 10);

/**
 * Times as ISO text. They are days if all are at midnight in UTC, or all are Dates at local midnight, and otherwise
 * times in UTC. `last` is the date that they follow. A list that starts and ends with text is left as it is.
 */
export function isoDates(times: readonly Time[], last?: string | null): readonly string[] {
  const isText = (time: unknown): time is string => typeof time === 'string';
  if (!Array.isArray(times) || (isText(times[0]) && isText(times.at(-1)))) return times as string[];
  const unit = unitOf(
    times.reduce(
      (most: number, time) => (typeof time === 'number' && Math.abs(time) > most ? Math.abs(time) : most),
      0,
    ),
  );
  const instants = Array.from(times, (time, t) => {
    // Seconds among milliseconds would pass for January 1970.
    const isOdd =
      typeof time === 'number' &&
      time > 1e8 &&
      Number(times[t + 1]) > 500 * time &&
      typeof times[t + 1] === 'number';
    return isText(time) ? 0 : instantOf(time, isOdd ? NaN : unit, t + 1);
  });
  const areDays = (days: number[]): number[] | false => !days.includes(NaN) && days;
  const days =
    takesDays(last) &&
    (areDays(instants.map(utcDay)) || areDays(times.map((time) => (isText(time) ? 0 : localDay(time)))));
  return times.map((time, t) => (isText(time) ? time : isoOf((days || instants)[t], Boolean(days))));
}
