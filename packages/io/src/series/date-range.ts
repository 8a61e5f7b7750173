import { LogvolError } from '@logvol/core';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import { dayMs } from '../cells/calendar';
import { parseDate } from '../cells/parse-date';
import type { DateColumn } from '../columns/read-dates';
import { quote } from '../phrases';
import type { SeriesOptions } from '../types';

/** The start of the year, month, day, minute or second that the text names, and the start of the next. */
function period(text: string, option: 'from' | 'to'): [number, number] {
  const match = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?)?)?$/.exec(text);
  const [, year, month, day, minute, second] = match ?? [];
  const full = `${year}-${month ?? '01'}-${day ?? '01'}T${minute ?? '00:00'}${second ?? ''}`;
  const start = match ? (parseDate(full, 'ymd')?.clock ?? NaN) : NaN;
  if (Number.isNaN(start)) {
    const message = say`${named(option)} ${quote(text)} is not a date. Write it as 2020-03-16, 2020-03, 2020 or
      2020-03-16T09:30.`;
    throw new LogvolError('invalid-option', message, { option });
  }
  if (day) return [start, start + (second ? 1000 : minute ? 60_000 : dayMs)];
  return [start, Date.UTC(Number(year), Number(month ?? 12))];
}

/** A test of whether a row lies from `from` to `to`, both included, by the date that the file shows. */
export function dateRange(
  file: string,
  dates: DateColumn | null,
  { from, to }: SeriesOptions,
): (row: number) => boolean {
  if (from === undefined && to === undefined) return () => true;
  const option = from === undefined ? 'to' : 'from';
  if (!dates) throw needsDates(option, file);
  const start = from === undefined ? -Infinity : period(String(from), 'from')[0];
  const end = to === undefined ? Infinity : period(String(to), 'to')[1];
  if (start >= end)
    throw new LogvolError(
      'invalid-option',
      say`${named('from', from)} is after ${named('to', to)}. Swap them.`,
      { option },
    );
  return (row) => dates.clock[row] >= start && dates.clock[row] < end;
}

/** The error for an option that was given to a file without dates. */
export const needsDates = (option: string, file: string): LogvolError =>
  invalidOption(
    option,
    say`needs dates, and none were found in ${file}. Leave it out, or name their column with ${named('time')}.`,
  );
