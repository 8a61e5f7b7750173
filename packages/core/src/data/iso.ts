export const DAY = 86_400;

/** Clocks go back by up to two hours in autumn, which is no fault in the order. */
export const CLOCK_CHANGE = 7200;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const CLOCK = /^[T ]([01]\d|2[0-4]):([0-5]\d)(?::([0-6]\d(?:\.\d+)?))?(?:Z|([+-])(\d\d):?(\d\d)?)?$/;

/** The two digits at `index` as a number, or a large negative number if they are not digits. */
function pair(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? -100_000 : tens * 10 + ones;
}

/** The month, 1 to 12, of an ISO date. */
export function monthOf(date: string): number {
  return pair(date, 5);
}

/** Days since 1970-01-01 of the day that an ISO date shows, or NaN. No time zone comes into it. */
export function dayOf(date: string): number {
  if (date.length < 10 || date.charCodeAt(4) !== 45 || date.charCodeAt(7) !== 45) return NaN;
  const year = pair(date, 0) * 100 + pair(date, 2);
  const month = monthOf(date);
  const day = pair(date, 8);
  if (year < 1 || month < 1 || month > 12 || day < 1) return NaN;
  const leap = (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (day > DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 ? leap : 0)) return NaN;
  const past = year - 1;
  const leapDays = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) + (month > 2 ? leap : 0);
  return past * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + day - 719_163;
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** Seconds since 1970 of an ISO date or time, or NaN. A time without an offset counts as UTC. */
export function secondsOf(date: string): number {
  const midnight = dayOf(date) * DAY;
  if (date.length === 10) return midnight;
  const clock = CLOCK.exec(date.slice(10));
  if (clock === null) return NaN;
  const [, hours, minutes, seconds = 0, sign, offsetHours = 0, offsetMinutes = 0] = clock;
  const offset = (sign === '-' ? -60 : 60) * (60 * Number(offsetHours) + Number(offsetMinutes));
  return midnight + 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) - offset;
}

/** The ISO date of a day since 1970. */
export function isoDay(day: number): string {
  return new Date(day * DAY * 1000).toISOString().slice(0, 10);
}

/** The median of the positive steps in time, from about a hundred spread over the series; NaN without any. */
export function usualStep(seconds: ArrayLike<number>): number {
  // The jitter keeps a stride that is a multiple of the week from meeting the same break every time.
  const stride = seconds.length < 200 ? 1 : seconds.length / 100;
  const steps: number[] = [];
  for (let place = 1, jitter = 0; place < seconds.length; place += stride, jitter += 0.618) {
    const t = Math.min(Math.floor(place + (jitter % 1) * (stride - 1)), seconds.length - 1);
    if (seconds[t] > seconds[t - 1]) steps.push(seconds[t] - seconds[t - 1]);
  }
  return steps.length === 0 ? NaN : Float64Array.from(steps).sort()[(steps.length - 1) >> 1];
}
