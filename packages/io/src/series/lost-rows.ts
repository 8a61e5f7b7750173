import type { Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { quote } from '../phrases';
import type { Period } from '../types';
import { periodAt } from './last-of-period';
import type { Selection } from './selection';

const firstFew = (phrases: readonly string[]): string =>
  phrases.slice(0, 5).join(', ') + (phrases.length > 5 ? ` and ${phrases.length - 5} more likewise` : '');

/**
 * Warns if joining several series drops the latest dates, or over a tenth of all. With `every`, periods count in place of
 * dates, and `taken` has a row for each that is kept. Returns and levels that are not taken by period keep their gaps in place, and lose nothing.
 */
export function lostRows(selection: Selection, taken: Uint32Array, every: Period | undefined): Warning[] {
  const { table, columns, dates, kind } = selection;
  if (columns.length < 2 || (kind !== 'prices' && !every)) return [];
  if (!columns.some(({ values }) => values.includes(NaN))) return [];
  const rows = selection.rows.filter(
    (row) => selection.inRange(row) && columns.some(({ values }) => !Number.isNaN(values[row])),
  );
  const periods = every && dates ? Array.from(rows, (row) => periodAt(dates, row, every)) : rows;
  const unitOf = new Uint32Array(rows.length);
  for (let t = 1; t < rows.length; t++) unitOf[t] = unitOf[t - 1] + Number(periods[t] !== periods[t - 1]);
  const total = (unitOf.at(-1) ?? -1) + 1;

  const holders = new Uint32Array(total);
  const series = columns.map(({ name, values }) => {
    let [held, last] = [0, -1];
    for (let t = 0; t < rows.length; t++) {
      if (Number.isNaN(values[rows[t]])) continue;
      if (last < 0 || unitOf[t] !== unitOf[last]) {
        holders[unitOf[t]]++;
        held++;
      }
      last = t;
    }
    return { name: quote(name), lacks: total - held, last };
  });
  if (every && dates) {
    // A period in which every series has a value is lost too, if they have no day in common.
    const kept = new Set(Array.from(taken, (row) => periodAt(dates, row, every)));
    periods.forEach((period, t) => {
      if (!kept.has(period)) holders[unitOf[t]] = 0;
    });
  }
  const lastShared = holders.lastIndexOf(columns.length);
  if (lastShared < 0) return [];

  const units = every ? `${every}s` : dates ? 'dates' : `${table.unit}s`;
  const place = (t: number): string => dates?.iso(rows[t]) ?? `${table.unit} ${table.line(rows[t])}`;
  const isLost = (count: number): boolean => count < columns.length;
  const lost = holders.filter(isLost).length;
  const joining = `Only the ${units} that all series share are used`;
  if (lastShared < total - 1) {
    const ended = series.filter(({ last }) => unitOf[last] < total - 1).sort((a, b) => a.last - b.last);
    const causes = (ended.length > 0 ? ended : series).map(
      ({ name, last }) => `${name} ends at ${place(last)}`,
    );
    const message = say`${firstFew(causes)}, but ${table.name} runs to ${place(rows.length - 1)}. ${joining}, so the result is
        as of ${place(unitOf.lastIndexOf(lastShared))}, and ${lost} of ${total} are left out. A series may be
        delisted or late: bring it up to date, or leave it out of ${named('column')}.`;
    return [{ code: 'lost-rows', ...message }];
  }
  if (lost <= total / 10) return [];
  const sparse = series.sort((a, b) => b.lacks - a.lacks).filter(({ lacks }) => 4 * lacks >= series[0].lacks);
  const causes = sparse.map(({ name, lacks }) =>
    lacks > 0 ? `${name} lacks ${lacks}` : `${name} has days of its own`,
  );
  const [from, to] = [holders.findIndex(isLost), holders.findLastIndex(isLost)].map((unit) =>
    place(unitOf.indexOf(unit)),
  );
  const clocks =
    dates?.timed && !every ? say` If their clocks differ, join them with ${named('every', 'day')}.` : '';
  const message = say`${joining}, which leaves out ${lost} of ${total} between ${from} and ${to}: ${firstFew(causes)}. A series
      may start late or trade on other days: leave it out of ${named('column')}, or set
      ${named('from')}.${clocks}`;
  return [{ code: 'lost-rows', ...message }];
}
