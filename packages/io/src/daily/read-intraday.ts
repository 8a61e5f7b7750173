import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { dayMs, isoWriter } from '../cells/calendar';
import { filterRows } from '../columns/filter-rows';
import { findColumn } from '../columns/find-column';
import { readNumbers, type NumberColumn } from '../columns/read-numbers';
import { quote } from '../phrases';
import { chooseColumns } from '../series/choose-columns';
import { dateRange } from '../series/date-range';
import { checkValuesHaveDates } from '../series/resolve-selection';
import type { Choice, Table } from '../types';
import { findSpans, type Spans } from './find-spans';
import { readTimeline, type Timeline } from './read-timeline';
import type { DailyOptions } from './types';

/** Hourly or finer prices, by local day. */
export interface Intraday {
  /** The table after `where`. */
  readonly table: Table;
  readonly timeline: Timeline;
  readonly spans: Spans;
  readonly columns: readonly NumberColumn[];
  /** The number of each day that was asked for, with the places of its rows in time order. */
  readonly groups: ReadonlyMap<number, number[]>;
  readonly warnings: Warning[];
  /** What was decided, with the caller's own choices in their place. */
  choices(...own: Choice[]): Choice[];
}

export const isoDayOf = (day: number): string => isoWriter(false)(day * dayMs, NaN);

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
    const message = say`Daily figures cover whole days, so ${named(option)} takes no time. Write it as 2020-03-16.`;
    throw new LogvolError('invalid-option', message, { option });
  }
}

export function noPrices({ table, timeline: { rows, dates } }: Intraday, name: string): LogvolError {
  const [first, last] = [rows[0], rows[rows.length - 1]].map((row) =>
    isoDayOf(Math.floor(dates.clock[row] / dayMs)),
  );
  const message = say`${table.name} has no prices in ${quote(name)} on the days asked for; its rows run from
    ${first} to ${last}. Change ${named('from')}, ${named('to')} or ${named('column')}.`;
  return new LogvolError('too-short', message);
}

export async function readIntraday(whole: Table, options: DailyOptions): Promise<Intraday> {
  checkWholeDays(options);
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
  const value = columns.map(({ name }) => name).join(', ');
  return {
    table,
    timeline,
    columns,
    spans: findSpans(table.name, timeline),
    groups: groupByDay(timeline, dateRange(table.name, timeline.dates, options)),
    warnings: [...table.warnings, ...timeline.warnings],
    choices: (...own) => [
      { what: 'column', value, reason: chosen.reason, option: 'column' },
      ...timeline.choices,
      ...own,
      ...new Map(columns.map(({ choice }) => [choice.value, choice])).values(),
      ...table.choices,
    ],
  };
}
