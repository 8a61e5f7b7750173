import { DAY } from './iso';

/** The number of the day, week (Monday to Sunday) or month that holds a day since 1970. Day 0 was a Thursday. */
export function periodOf(day: number, period: 'day' | 'week' | 'month'): number {
  if (period === 'day') return day;
  if (period === 'week') return Math.floor((day + 3) / 7);
  const date = new Date(day * DAY * 1000);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}
