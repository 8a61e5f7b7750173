import { LogvolError } from '@logvol/core';
import { periodOf } from '@logvol/core/internal/data';
import { named, say } from '@logvol/core/internal/options';
import { dayMs, isoWriter } from '../cells/calendar';
import type { DateColumn } from '../columns/read-dates';
import { quote } from '../phrases';
import type { Choice, Period } from '../types';
import { needsDates } from './date-range';
import type { Selection } from './selection';

const periodNames = { day: 'day', week: 'week, Monday to Sunday', month: 'calendar month' };

/** The number of the period in which a row lies. */
export const periodAt = ({ clock }: DateColumn, row: number, period: Period): number =>
  periodOf(Math.floor(clock[row] / dayMs), period);

/**
 * One row for each day on which every series has a value: the last that they share. Series on different clocks share
 * none, so the last value of each in that day is copied to the row of the latest.
 */
function dayEnds(
  { columns, regressors, rows }: Selection,
  dates: DateColumn,
): Pick<Selection, 'columns' | 'regressors'> & { rows: number[] } {
  const given = [...columns.map(({ values }) => values), ...regressors.map(([, values]) => values)];
  let joined = given;
  const ends: number[] = [];
  const isShared = (row: number): boolean => columns.every(({ values }) => !Number.isNaN(values[row]));
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const day = periodAt(dates, rows[start], 'day');
    while (end < rows.length && periodAt(dates, rows[end], 'day') <= day) end++;
    const lastWith = (has: (row: number) => boolean): number => {
      let t = end - 1;
      while (t >= start && !(has(rows[t]) && periodAt(dates, rows[t], 'day') === day)) t--;
      return t;
    };
    const shared = lastWith(isShared);
    if (shared >= start) {
      ends.push(rows[shared]);
      continue;
    }
    const own = given.map((values) => lastWith((row) => !Number.isNaN(values[row])));
    const ofSeries = own.slice(0, columns.length);
    if (ofSeries.some((t) => t < start)) continue;
    const row = rows[ofSeries.reduce((a, b) => Math.max(a, b))];
    if (joined === given) joined = given.map((values) => values.slice());
    own.forEach((t, i) => {
      if (t >= start && Number.isNaN(given[i][row])) joined[i][row] = given[i][rows[t]];
    });
    ends.push(row);
  }
  return {
    rows: ends,
    columns: columns.map((column, i) => ({ ...column, values: joined[i] })),
    regressors: regressors.map(([key], i) => [key, joined[columns.length + i]]),
  };
}

/** Keeps the last day of each period on which every series has a value. Its date loses its time of day. */
export function lastOfPeriod(selection: Selection, every: Period): Selection {
  const { table, columns, dates, kind, choices } = selection;
  if (!dates) throw needsDates('every', table.name);
  if (kind === 'returns') {
    const message = say`${named('every')} takes the last price of each ${every}, but ${quote(columns[0].name)}
      is read as returns, whose sum depends on their kind and unit. Choose a ${named('column')} of prices, or
      give ${named('as', 'prices')} if it is one.`;
    throw new LogvolError('invalid-option', message, { option: 'every' });
  }
  const days = dayEnds(selection, dates);
  const periods = days.rows.map((row) => periodAt(dates, row, every));
  const kept = days.rows.filter((_, t) => periods[t] !== periods[t + 1]);
  const write = isoWriter(false);
  const choice: Choice = {
    what: 'every',
    value: every,
    reason: `the last ${kind === 'prices' ? 'price' : 'value'} of each ${periodNames[every]}`,
    option: 'every',
  };
  return {
    ...selection,
    ...days,
    rows: Uint32Array.from(kept),
    dates: { ...dates, timed: false, zone: undefined, iso: (row) => write(dates.clock[row], NaN) },
    choices: [...choices.slice(0, 2), choice, ...choices.slice(2)],
  };
}
