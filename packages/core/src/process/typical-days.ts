import type { Process } from '../contracts';
import { CALENDARS } from './terms/built-in';

/** The start, in milliseconds, of the first such weekday of a month of the year 2000. Both count from 0. */
function firstIn(month: number, weekday: number): number {
  const opening = new Date(Date.UTC(2000, month, 1)).getUTCDay();
  return Date.UTC(2000, month, 1 + ((weekday + 8 - opening) % 7));
}

/**
 * The days that `typicalState` stands for. Known parameters start from the long-run level of the base, a Monday in
 * January. A fit starts from its sample's level, which is that of all the weekdays and months in its variance.
 */
export function typicalDays({ params, constants }: Process): number[] {
  if (Object.keys(constants).length === 0) return [firstIn(0, 0)];
  const occurring = (group: keyof typeof CALENDARS): number[] => {
    const names = CALENDARS[group].levels;
    const hasDummy = names.map((name) => Object.hasOwn(params, `${group}[${name}]`));
    const base = hasDummy.indexOf(false);
    return names.flatMap((_, i) => (hasDummy[i] || i === base ? i : []));
  };
  const weekdays = occurring('day');
  return occurring('month').flatMap((month) => weekdays.map((weekday) => firstIn(month, weekday)));
}
