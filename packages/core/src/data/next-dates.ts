import type { Calendar } from '../contracts';
import { LogvolError } from '../errors';
import { check } from '../options/check';
import { DAY, dayOf, isoDay, secondsOf, usualStep, weekdayOf } from './iso';
import { readCalendar } from './calendar';
import { clockOf, inZone } from './zone';

/** How many of the latest dates tell the rhythm: a week of hours and more. */
export const RECENT_DATES = 256;

/** How many dates are kept at a step of so many seconds. Quarter and half hours need more to show a whole week. */
export const recentCount = (step: number): number =>
  step === 900 || step === 1800 ? (11 * DAY) / step : RECENT_DATES;

/** The latest dates, from which those to come follow. */
export function recentOf(dates: readonly string[]): string[] {
  const [a, b, c] =
    dates.length > RECENT_DATES && dates[0]?.length > 10
      ? dates.slice(-3).map((date) => secondsOf(String(date)))
      : [];
  return dates.slice(-recentCount(Math.min(b - a, c - b)));
}

const WEEK = [0, 1, 2, 3, 4, 5, 6];

type Successor = (date: string) => string;

/** The weekdays that usually have rows. A short run shows too little, so it may go on to any day that is like its own. */
function openWeekdays(dates: readonly string[]): Set<number> {
  const days = [...new Set(dates.map(dayOf))];
  const [first, last] = [days[0], days[days.length - 1]];
  const byWeekday = WEEK.map((weekday) => days.filter((day) => weekdayOf(day) === weekday));
  if (last - first < 14) {
    const hasWeekend = byWeekday[5].length + byWeekday[6].length > 0;
    const wasSkipped = (weekday: number): boolean =>
      byWeekday[weekday].length === 0 && (weekday - weekdayOf(first) + 7) % 7 <= last - first;
    return new Set(WEEK.filter((weekday) => weekday < 5 || (hasWeekend && !wasSkipped(weekday))));
  }
  // A stray session does not open its weekday. One in each of the last three weeks does, as when hours are extended.
  const most = Math.max(...byWeekday.map(({ length }) => length));
  return new Set(
    WEEK.filter((weekday) => {
      const own = byWeekday[weekday];
      const isUsual = weekday < 5 ? 4 * own.length > most : 2 * own.length >= most;
      return isUsual || own.filter((day) => day > last - 21).length === 3;
    }),
  );
}

function byMonths(dates: readonly string[], months: number): Successor {
  const days = dates.slice(-12).map((date) => Number(date.slice(8, 10)));
  const wanted = Math.min(...days) >= 26 ? 31 : Math.min(...days);
  return (date) => {
    const month = Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1 + months;
    const first = (index: number): number => Date.UTC(Math.floor(index / 12), index % 12, 1) / 1000 / DAY;
    return isoDay(Math.min(first(month) + wanted, first(month + 1)) - 1) + date.slice(10);
  };
}

function byWeeks(dates: readonly string[], weeks: number): Successor {
  // A holiday moves a week's last price, so the commonest weekday is the one to go on with.
  const counts = new Array<number>(7).fill(0);
  for (const date of dates) counts[weekdayOf(dayOf(date))]++;
  const weekday = counts.indexOf(Math.max(...counts));
  return (date) => isoDay(dayOf(date) - weekdayOf(dayOf(date)) + 7 * weeks + weekday) + date.slice(10);
}

/**
 * The holidays, if the market closes on them: it did on most of those that these dates span. Where they span none, one
 * that closes at weekends is taken to.
 */
function closedDays(dates: readonly string[], open: Set<number>, holidays: readonly string[]): Set<number> {
  const seen = new Set(dates.map(dayOf));
  const [first, last] = [dayOf(dates[0]), dayOf(dates[dates.length - 1])];
  const days = holidays.map(dayOf);
  const past = days.filter((day) => day >= first && day <= last && open.has(weekdayOf(day)));
  const closes =
    past.length > 0 ? 2 * past.filter((day) => seen.has(day)).length <= past.length : open.size < 7;
  return new Set(closes ? days : []);
}

/** The next of the clock times seen, or the first of them on the next open day. Daily rows have one. */
function byTimetable(
  dates: readonly string[],
  clocks: readonly string[],
  { zone, holidays }: Calendar,
): Successor {
  const open = openWeekdays(dates);
  const closed = holidays && closedDays(dates, open, holidays);
  const after: Successor = (date) => {
    const clock = clockOf(date);
    const offset = date.slice(10 + clock.length);
    const later = clocks.length > 1 ? clocks.find((other) => other > clock) : undefined;
    if (later !== undefined) return date.slice(0, 10) + later + offset;
    let day = dayOf(date) + 1;
    while (!open.has(weekdayOf(day)) || closed?.has(day)) day++;
    return isoDay(day) + clocks[0] + offset;
  };
  if (!zone) return after;
  // Within a session time runs on, through any change of the clocks. After a break, it opens by the clock.
  const step = Math.min(usualStep(dates.map(secondsOf)), 3600);
  return (date) => {
    const next = after(date);
    const runsOn = secondsOf(next) - secondsOf(date) <= step;
    return inZone([runsOn ? next : next.slice(0, 10) + clockOf(next)], zone, date)[0];
  };
}

function bySeconds(step: number): Successor {
  return (date) => {
    const clock = clockOf(date);
    const next = new Date((secondsOf(date.slice(0, 10) + clock) + step) * 1000).toISOString();
    return next.slice(0, Math.min(10 + (clock.length || 9), 23)) + date.slice(10 + clock.length);
  };
}

function successor(dates: readonly string[], calendar: Calendar): Successor {
  const step = usualStep(dates.map(secondsOf));
  const days = Math.round(step / DAY);
  if (days >= 27) return byMonths(dates, Math.round(days / 30.44));
  if (days >= 6) return byWeeks(dates, Math.round(days / 7));
  if (!(step < 0.8 * DAY)) {
    // A live quote that follows its day's row does not set the time of the rows to come.
    const lastDay = dayOf(dates[dates.length - 1]);
    return byTimetable(dates, [clockOf(dates[dates.findIndex((date) => dayOf(date) === lastDay)])], calendar);
  }
  const clocks = [...new Set(dates.map(clockOf))].sort();
  return 2 * clocks.length <= dates.length ? byTimetable(dates, clocks, calendar) : bySeconds(step);
}

/** The dates that follow these in the same rhythm: trading days, weeks, months or hours. A state serves as the `calendar`. */
export function nextDates(dates: readonly string[], count: number, calendar: Calendar = {}): string[] {
  check.wholeNumber(0, Infinity)(count, 'count');
  const recent = Array.isArray(dates) ? recentOf(dates) : [];
  if (
    recent.length === 0 ||
    recent.some((date) => typeof date !== 'string' || Number.isNaN(secondsOf(date)))
  ) {
    throw new LogvolError('bad-value', 'Later dates can only follow from ISO dates, such as 2024-01-31.');
  }
  const { zone } = readCalendar(check.record(calendar, 'calendar'));
  const local = (list: string[]): string[] => (zone ? inZone(list, zone) : list);
  const seen = local(recent);
  const after = successor(seen, calendar);
  let date = seen[seen.length - 1];
  return local(Array.from({ length: count }, () => (date = after(date))));
}
