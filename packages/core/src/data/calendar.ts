import type { Calendar, RowData, State } from '../contracts';
import { calendarChecks, invalidOption, readOptions } from '../options/check';
import { dayOf } from './iso';
import { inZone, offsetsOf } from './zone';

/** The zone and the holidays alone, and only those that are set. `earlier` stands in for any that are not. */
export function calendarOf(own: Calendar, earlier?: Calendar): Calendar {
  const [zone, holidays] = [own.zone ?? earlier?.zone, own.holidays ?? earlier?.holidays];
  return { ...(zone && { zone }), ...(holidays && { holidays }) };
}

/** The same, checked. */
export function readCalendar(given: Calendar): Calendar {
  if (!given.zone && !given.holidays) return {};
  const { zone, holidays } = readOptions('a calendar', calendarOf(given), calendarChecks);
  if (zone) offsetsOf(zone);
  const isDay = (day: unknown): boolean =>
    typeof day === 'string' && day.length === 10 && !Number.isNaN(dayOf(day));
  if (holidays?.every(isDay) === false)
    throw invalidOption('holidays', 'must be ISO days, such as 2024-12-25.');
  return calendarOf(given);
}

/** Rows that follow a state, on its calendar unless they bring their own. */
export function following<Data extends RowData>(data: Data, state?: State): Data {
  if (!state?.zone && !state?.holidays) return data;
  const calendar = readCalendar(calendarOf(data, state));
  const { dates } = data;
  // Only the state's date tells which pass through a repeated hour comes first.
  return {
    ...data,
    ...calendar,
    dates: calendar.zone && Array.isArray(dates) ? inZone(dates, calendar.zone, state.date) : dates,
  };
}

/** What describes the rows, without the other options. */
export const rowDataOf = (options: RowData): RowData => ({
  dates: options.dates,
  x: options.x,
  ...calendarOf(options),
});
