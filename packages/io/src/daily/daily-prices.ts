import type { Warning } from '@logvol/core';
import { list, plural, quote } from '../phrases';
import { checkArguments } from '../series/check-options';
import type { Table } from '../types';
import { meanOfDay, type DayMeans } from './mean-of-day';
import { parsePeak } from './parse-peak';
import { isoDayOf, noPrices, readIntraday } from './read-intraday';
import type { DailyOptions, DailyPrices } from './types';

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
  const { peak = '8-22' } = options;
  const peakHours = parsePeak(peak);
  const read = await readIntraday(whole, options);
  const { table, timeline, spans, columns, groups, warnings } = read;
  const days = [...groups.keys()];
  const dates = days.map(isoDayOf);
  const series = columns.map(({ name, values }) => {
    const means = [...groups.values()].map((places) => meanOfDay(values, places, timeline, spans, peakHours));
    if (means.every(({ base }) => Number.isNaN(base))) throw noPrices(read, name);
    warnings.push(...gapWarnings(name, dates, days, means));
    const path = (key: 'base' | 'peak' | 'offPeak'): Float64Array =>
      Float64Array.from(means, (day) => day[key]);
    return { name, base: path('base'), peak: path('peak'), offPeak: path('offPeak') };
  });
  const choices = read.choices({
    what: 'peak',
    value: peak,
    reason: options.peak ? 'as asked' : 'the default',
    option: 'peak',
  });
  return { file: table.name, dates, series, choices, warnings };
}
