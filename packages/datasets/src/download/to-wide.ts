import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { failure } from './fetch-answer';
import type { Download } from './types';

/** One value of one series. */
export interface Quote {
  readonly name: string;
  readonly date: string;
  readonly value: number;
}

/** One row a date and one column a name, oldest first. Dates without any value are left out. */
export function toWide(
  quotes: readonly Quote[],
  names: readonly string[],
  option: string,
): Pick<Download, 'dates' | 'series'> {
  const known = quotes.filter(({ name, value }) => names.includes(name) && !Number.isNaN(value));
  const dates = [...new Set(known.map(({ date }) => date))]
    .map((date) => ({ date, instant: Date.parse(date) }))
    .sort((a, b) => a.instant - b.instant)
    .map(({ date }) => date);
  const rows = new Map(dates.map((date, row) => [date, row]));
  const series = names.map((name) => ({ name, values: new Float64Array(dates.length).fill(NaN) }));
  for (const { name, date, value } of known) {
    const { values } = series[names.indexOf(name)];
    const row = rows.get(date) as number;
    if (!Number.isNaN(values[row]) && values[row] !== value)
      throw failure(`The answer has two different values for ${name} on ${date}. Try again later.`);
    values[row] = value;
  }
  const empty = series.filter(({ values }) => values.every(Number.isNaN)).map(({ name }) => name);
  if (empty.length > 0) {
    const message = say`The publisher has no values for ${empty.join(', ')} in that period. Check
      ${named(option)}, ${named('from')} and ${named('to')}.`;
    throw new LogvolError('too-short', message, { option });
  }
  return { dates, series };
}
