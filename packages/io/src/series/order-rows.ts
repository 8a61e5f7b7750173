import { LogvolError, type Warning } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import { hourMs } from '../cells/calendar';
import { cellType } from '../cells/cell-type';
import { namesAmount, priceRank } from '../cells/header-words';
import { instantsOf } from '../columns/clocks';
import { columnArgument } from '../columns/find-column';
import type { DateColumn } from '../columns/read-dates';
import { sampleColumn } from '../columns/sample-column';
import { list, plural, quote } from '../phrases';
import type { Table } from '../types';

/** Whether clocks go back at about this time: early on the usual Sundays of Europe, North America and Australasia. */
function mayRepeat(clock: number): boolean {
  const date = new Date(clock);
  const [month, day] = [date.getUTCMonth() + 1, date.getUTCDate()];
  const week = month === 9 || month === 10 ? day >= 24 : (month === 4 || month === 11) && day <= 7;
  return week && date.getUTCDay() === 0 && date.getUTCHours() <= 3;
}

function duplicate(table: Table, dates: DateColumn, a: number, b: number): LogvolError {
  const [first, line] = [table.line(Math.min(a, b)), table.line(Math.max(a, b))];
  const cause = `${dates.iso(a)} is on both ${table.unit} ${first} and ${table.unit} ${line} of ${table.name}`;
  const differing = table.columns.map((_, i) => i).filter((i) => table.cell(a, i) !== table.cell(b, i));
  const isLabel = (i: number): boolean => cellType(table.cell(a, i)) === 'text';
  const isCode = (i: number): boolean => {
    const cells = sampleColumn(table, i, 60);
    return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size <= cells.length / 4;
  };
  const key = differing.find(isLabel) ?? (differing.length > 1 ? differing.find(isCode) : undefined);
  if (key !== undefined) {
    const name = table.columns[key];
    const values = list(
      [...new Set([table.cell(a, key), table.cell(b, key), ...sampleColumn(table, key, 200)])],
      10,
    );
    const example = named('where', { [name.slice(0, 500)]: table.cell(a, key).slice(0, 500) });
    const fix = bySurface({ library: say`, as in ${example}`, page: say` in ${named('where')}` });
    const message = say`${cause}: column ${quote(name)} tells several series apart (${values}). Keep one${fix}.`;
    return new LogvolError('duplicate-date', message, { line, option: 'where' });
  }
  const other = differing.find((i) => cellType(table.cell(a, i)) === 'date');
  if (other === undefined) {
    return new LogvolError(
      'duplicate-date',
      `${cause}, with different values. Remove or correct one of them.`,
      { line },
    );
  }
  const message = say`${cause}. Remove one of them, or take the dates from another column:
    ${named('time', columnArgument(table, other))}.`;
  return new LogvolError('duplicate-date', message, { line, option: 'time' });
}

/** The columns in which a row updates its twin, if it leaves the price alone and is of the same series; else null. */
function updatedColumns(table: Table, cells: readonly string[][]): string[] | null {
  const differs = (_: unknown, i: number): boolean => cells[i][0] !== cells[i][1];
  const names = table.columns.filter(differs);
  const isPrice = (name: string): boolean => priceRank(name) >= 2;
  const samePrice = table.columns.some(isPrice) && !names.some(isPrice);
  const isFigure = (cell: string): boolean => cellType(cell) !== 'text' && cellType(cell) !== 'date';
  const figures = cells.filter(differs).flat().every(isFigure);
  return figures && (samePrice || names.every(namesAmount)) ? names : null;
}

/** The rows oldest first if the keys only rise or only fall, as in most files; else null. */
function monotoneRows(keys: Float64Array): Uint32Array | null {
  const last = keys.length - 1;
  const rising = keys[last] > keys[0];
  const rows = new Uint32Array(keys.length);
  let previous = -Infinity;
  for (let t = 0; t <= last; t++) {
    const row = rising ? t : last - t;
    if (!(keys[row] > previous)) return null;
    previous = keys[row];
    rows[t] = row;
  }
  return rows;
}

/** Sorts in place, unless the rows are in order already. Ties keep their order. */
function sortBy(rows: Uint32Array, keys: Float64Array, direction: number): void {
  for (let t = 1; t < rows.length; t++) {
    if (keys[rows[t]] >= keys[rows[t - 1]]) continue;
    rows.sort((a, b) => keys[a] - keys[b] || direction * (a - b));
    return;
  }
}

/**
 * The dated rows, oldest first. A row that repeats another in every cell is dropped with a warning, and the hour
 * that local clocks repeat in autumn is kept twice. Of two last rows with one price, the later is kept, with a warning.
 * Any other date that occurs twice is an error.
 */
export function orderRows(
  table: Table,
  dates: DateColumn,
  local: boolean,
): { rows: Uint32Array; warnings: Warning[] } {
  const { clock, offsets, timed } = dates;
  const instants = timed ? instantsOf(dates) : clock;
  const monotone = monotoneRows(instants);
  if (monotone) return { rows: monotone, warnings: [] };
  const keys = instants === clock ? clock.slice() : instants;
  const dated = new Uint32Array(table.rows);
  let [count, trend] = [0, 0];
  for (let row = 0; row < keys.length; row++) {
    if (Number.isNaN(keys[row])) continue;
    if (count > 0) trend += Math.sign(keys[row] - keys[dated[count - 1]]);
    dated[count++] = row;
  }
  const direction = trend < 0 ? -1 : 1;
  const sorted = dated.subarray(0, count);
  if (direction < 0) sorted.reverse();
  sortBy(sorted, keys, direction);

  const intraday = (t: number): boolean =>
    [sorted[t - 2], sorted[t + 1]].some((row) => Math.abs(clock[row] - clock[sorted[t]]) <= hourMs);
  const rows = new Uint32Array(count);
  const warnings: Warning[] = [];
  let [kept, run, repeats, firstRepeat, previous] = [0, 0, 0, 0, NaN];
  for (let t = 0; t < count; t++) {
    const row = sorted[t];
    run = keys[row] === previous ? run + 1 : 0;
    previous = keys[row];
    if (run > 0) {
      const twin = sorted[t - 1];
      const clockRepeats = run === 1 && local && timed && !offsets && mayRepeat(clock[row]) && intraday(t);
      const cells = table.columns.map((_, i) => [table.cell(row, i), table.cell(twin, i)]);
      if (
        clockRepeats &&
        cells.every(([a, b]) => a === b || cellType(a) !== 'text' || /^[A-Z]{1,3}[SD]?[TZ]$/.test(a))
      ) {
        // The second pass through the hour is squeezed into its last millisecond, so that it follows the first.
        const start = Math.floor(clock[row] / hourMs) * hourMs;
        keys[row] = start + hourMs - 1 + (clock[row] - start) / hourMs;
      } else if (cells.every(([a, b]) => a === b)) {
        if (repeats++ === 0) firstRepeat = table.line(Math.max(row, twin));
        continue;
      } else {
        const updated = t === count - 1 ? updatedColumns(table, cells) : null;
        if (!updated) throw duplicate(table, dates, twin, row);
        const message = `The last date of ${table.name}, ${dates.iso(row)}, has two rows that differ in ${list(updated)}. Kept ${table.unit} ${table.line(row)}, and left out ${table.unit} ${table.line(twin)}.`;
        warnings.push({ code: 'repeated-rows', message });
        kept--;
      }
    }
    rows[kept++] = row;
  }
  sortBy(rows.subarray(0, kept), keys, direction);
  const message = `Left out ${plural(repeats, 'row')} of ${table.name} that only repeated another, such as ${table.unit} ${firstRepeat}.`;
  if (repeats > 0) warnings.push({ code: 'repeated-rows', message });
  return { rows: rows.subarray(0, kept), warnings };
}
