import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { dayMs, isoWriter } from '../cells/calendar';
import { filterRows } from '../columns/filter-rows';
import { findColumn } from '../columns/find-column';
import { readNumbers } from '../columns/read-numbers';
import { list, plural, quote } from '../phrases';
import { checkArguments } from '../series/check-options';
import { chooseColumns } from '../series/choose-columns';
import { dateRange } from '../series/date-range';
import { checkValuesHaveDates } from '../series/resolve-selection';
import type { Table } from '../types';
import { findSpans } from './find-spans';
import { meanOfDay, type DayMeans } from './mean-of-day';
import { parsePeak } from './parse-peak';
import { readTimeline, type Timeline } from './read-timeline';
import type { DailyOptions, DailyPrices } from './types';

/** Each local day's number, with the places of its rows in time order. */
function groupByDay({ rows, dates }: Timeline, inRange: (row: number) => boolean): Map<number, number[]> {
  const days = new Map<number, number[]>();
  rows.forEach((row, t) => {
    if (!inRange(row)) return;
    const day = Math.floor(dates.clock[row] / dayMs);
    const places = days.get(day);
    if (places) places.push(t);
    else days.set(day, [t]);
  });
  return days;
}

function checkWholeDays(options: DailyOptions): void {
  for (const option of ['from', 'to'] as const) {
    if (!String(options[option]).includes(':')) continue;
    const message = say`Daily means cover whole days, so ${named(option)} takes no time. Write it as 2020-03-16.`;
    throw new LogvolError('invalid-option', message, { option });
  }
}

function gapWarnings(name: string, dates: string[], days: number[], means: DayMeans[]): Warning[] {
  const warnings: Warning[] = [];
  const partial = dates.filter((_, i) => !means[i].complete);
  if (partial.length > 0) {
    const message = `${quote(name)} lacks some or all prices on ${plural(partial.length, 'day')}: ${list(partial, 5)}. The means there are of the prices present.`;
    warnings.push({ code: 'incomplete-day', message });
  }
  const absent = days[days.length - 1] - days[0] + 1 - days.length;
  if (absent > 0) {
    const before = dates[days.findIndex((day, i) => days[i + 1] > day + 1)];
    const message = `${quote(name)} has no rows for ${plural(absent, 'day')}, first after ${before}. Such days are left out.`;
    warnings.push({ code: 'incomplete-day', message });
  }
  return warnings;
}

/** Base, peak and off-peak means by local day, from hourly or finer prices. Each time is the start of its interval. */
export async function dailyPrices(whole: Table, given: DailyOptions = {}): Promise<DailyPrices> {
  const options = checkArguments('dailyPrices', whole, given);
  checkWholeDays(options);
  const { peak = '8-22' } = options;
  const peakHours = parsePeak(peak);
  const table = filterRows(whole, options.where);
  const timeline = await readTimeline(table, options);
  const filters = Object.keys(options.where ?? {}).map((key) => findColumn(table, key, 'where'));
  const chosen = chooseColumns(table, options.column, [...timeline.columns, ...filters], []);
  const timed = chosen.columns.find((column) => timeline.columns.includes(column));
  if (timed !== undefined) {
    const message = say`Column ${timed + 1} of ${table.name}, ${quote(table.columns[timed])}, holds the times.
      Choose another ${named('column')} (numbers count every column).`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  const columns = chosen.columns.map((column) => readNumbers(table, column, options.decimal));
  for (const column of columns) checkValuesHaveDates(table, timeline.dates, column);

  const spans = findSpans(table.name, timeline);
  const groups = groupByDay(timeline, dateRange(table.name, timeline.dates, options));
  const days = [...groups.keys()];
  const iso = isoWriter(false);
  const dates = days.map((day) => iso(day * dayMs, NaN));
  const warnings = [...table.warnings, ...timeline.warnings];
  const series = columns.map(({ name, values }) => {
    const means = [...groups.values()].map((places) => meanOfDay(values, places, timeline, spans, peakHours));
    if (means.every(({ base }) => Number.isNaN(base))) {
      const { rows, dates: all } = timeline;
      const [first, last] = [rows[0], rows[rows.length - 1]].map((row) => iso(all.clock[row], NaN));
      const message = say`${table.name} has no prices in ${quote(name)} on the days asked for; its rows run from
        ${first} to ${last}. Change ${named('from')}, ${named('to')} or ${named('column')}.`;
      throw new LogvolError('too-short', message);
    }
    warnings.push(...gapWarnings(name, dates, days, means));
    const path = (key: 'base' | 'peak' | 'offPeak'): Float64Array =>
      Float64Array.from(means, (day) => day[key]);
    return { name, base: path('base'), peak: path('peak'), offPeak: path('offPeak') };
  });
  const choices = [
    {
      what: 'column',
      value: columns.map(({ name }) => name).join(', '),
      reason: chosen.reason,
      option: 'column',
    },
    ...timeline.choices,
    { what: 'peak', value: peak, reason: options.peak ? 'as asked' : 'the default', option: 'peak' },
    ...new Map(columns.map(({ choice }) => [choice.value, choice])).values(),
    ...table.choices,
  ];
  return { file: table.name, dates, series, choices, warnings };
}
