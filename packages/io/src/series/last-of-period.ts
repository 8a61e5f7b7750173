import { LogvolError } from '@logvol/core';
import { dayMs, isoWriter } from '../cells/calendar';
import { quote } from '../phrases';
import type { Choice, Period } from '../types';
import type { Selection } from './resolve-selection';

/** The number of the period in which a clock reading lies. Day 0 was a Thursday, and weeks start on Monday. */
const periodNumbers: Record<Period, (clock: number) => number> = {
  day: (clock) => Math.floor(clock / dayMs),
  week: (clock) => Math.floor((clock / dayMs + 3) / 7),
  month: (clock) => {
    const date = new Date(clock);
    return 12 * date.getUTCFullYear() + date.getUTCMonth();
  },
};

const periodNames = { day: 'day', week: 'week, Monday to Sunday', month: 'calendar month' };

/** Keeps the last row of each period on which every series has a value. Its date loses its time of day. */
export function lastOfPeriod(selection: Selection, every: Period): Selection {
  const { table, columns, dates, rows, kind, choices } = selection;
  if (!dates) {
    const message = `--every needs dates, and none were found in ${table.name}. Leave it out, or name their column with --time.`;
    throw new LogvolError('invalid-option', message, { option: 'every' });
  }
  if (kind === 'returns') {
    const message = `--every takes the last price of each ${every}, but ${quote(columns[0].name)} is read as returns, whose sum depends on their kind and unit. Choose a --column of prices, or give --as prices if it is one.`;
    throw new LogvolError('invalid-option', message, { option: 'every' });
  }
  const kept = new Uint32Array(rows.length);
  let [count, latest] = [0, -Infinity];
  for (const row of rows) {
    if (columns.some(({ values }) => Number.isNaN(values[row]))) continue;
    const period = periodNumbers[every](dates.clock[row]);
    if (period < latest) continue;
    if (period > latest) count++;
    latest = period;
    kept[count - 1] = row;
  }
  const write = isoWriter(false);
  const choice: Choice = {
    what: 'every',
    value: every,
    reason: `the last ${kind === 'prices' ? 'price' : 'value'} of each ${periodNames[every]}`,
    option: 'every',
  };
  return {
    ...selection,
    rows: kept.subarray(0, count),
    dates: { ...dates, timed: false, iso: (row) => write(dates.clock[row], NaN) },
    choices: [...choices.slice(0, 2), choice, ...choices.slice(2)],
  };
}
