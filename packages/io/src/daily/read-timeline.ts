import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { instantsOf, isUtc, timedSources } from '../columns/clocks';
import { findDateColumn, type DateSource } from '../columns/find-date-column';
import { readDates, type DateColumn } from '../columns/read-dates';
import { quote } from '../phrases';
import { orderRows } from '../series/order-rows';
import type { Choice, Table } from '../types';
import { toZone } from './to-zone';
import type { DailyOptions } from './types';

/** When each row of a table starts. */
export interface Timeline {
  /** The rows in time order. */
  readonly rows: Uint32Array;
  /** The local clock on each row. */
  readonly dates: DateColumn;
  /** Milliseconds from 1970 in UTC; null if the file shows only a local clock. */
  readonly instants: Float64Array | null;
  /** The columns that hold times. */
  readonly columns: readonly number[];
  readonly choices: Choice[];
  readonly warnings: Warning[];
}

/** The column asked for; else one in local time; but with a zone, one in UTC. Also any column in UTC. */
function chooseTimes(table: Table, { time, zone }: DailyOptions): { source: DateSource; utc?: DateSource } {
  const first = findDateColumn(table, time);
  if (!first) {
    const message = say`Daily figures need times, and none were found in ${table.name}. Name their column with
      ${named('time')}.`;
    throw new LogvolError('invalid-option', message, { option: 'time' });
  }
  const timed = timedSources(table);
  const utc = [first, ...timed].find((source) => isUtc(table, source));
  const local = timed.find((source) => !isUtc(table, source));
  if (time !== undefined) return { source: first, utc };
  if (zone !== undefined && utc) return { source: { ...utc, reason: 'it is in UTC' }, utc };
  if (local && utc) return { source: { ...local, reason: 'it is in local time, not UTC' }, utc };
  return { source: local ?? timed[0] ?? first, utc };
}

export async function readTimeline(table: Table, options: DailyOptions): Promise<Timeline> {
  const { zone, dateOrder } = options;
  const { source, utc } = chooseTimes(table, options);
  const name = quote(table.columns[source.columns[0]]);
  const shown = readDates(table, source, dateOrder);
  const inUtc = utc?.columns[0] === source.columns[0];
  const beside = utc && !inUtc && !shown.offsets ? readDates(table, utc, dateOrder) : null;
  const agrees = beside?.clock.every((t, row) => Number.isNaN(t) === Number.isNaN(shown.clock[row]));
  const exact = inUtc || shown.offsets ? shown : agrees ? beside : null;
  const { rows, warnings } = orderRows(table, exact ?? shown, !exact);
  const columns = [...source.columns, ...(utc?.columns ?? [])];
  const timeline = { rows, dates: shown, instants: exact && instantsOf(exact), columns, warnings };
  const choices = [...shown.choices];

  if (zone === undefined) {
    if (inUtc && options.time === undefined) {
      const message = say`${name} is in UTC, so the days and their hours are too. For local days give
        ${named('zone')}, such as ${named('zone', 'Europe/Copenhagen')}; ${named('zone', 'UTC')} keeps these.`;
      warnings.push({ code: 'utc-days', ...message });
    }
    return { ...timeline, choices };
  }
  const repeats = rows.some((row, t) => shown.clock[row] <= shown.clock[rows[t - 1]]);
  if (exact !== shown && (utc || repeats)) {
    const fix = utc ? say`, or give ${named('time', table.columns[utc.columns[0]])}` : '';
    const message = say`${named('zone')} converts from UTC, but ${name} in ${table.name} is in local time
      already. Leave ${named('zone')} out${fix}.`;
    throw new LogvolError('invalid-option', message, { option: 'zone' });
  }
  const instants = instantsOf(shown);
  const clock = await toZone(instants, rows, zone);
  const reason = exact ? 'as asked' : 'as asked; the times name no zone, and are taken as UTC';
  choices.push({ what: 'zone', value: zone, reason, option: 'zone' });
  return { ...timeline, dates: { ...shown, clock }, instants, choices };
}
