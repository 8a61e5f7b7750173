import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { parseDate } from '../cells/parse-date';
import { plainText } from '../cells/plain-text';
import { firstLunarYear, hijriDate, solarHijriWriter } from '../cells/solar-hijri';
import { quote } from '../phrases';
import type { Table } from '../types';

/** A way of writing dates that shows only in a whole column, and its cells as the date parser reads them. */
export interface Respelling {
  readonly name: string;
  spell(cell: string): string;
}

/** Set if these cells are Solar Hijri dates. */
function solarHijri(cells: readonly string[]): Respelling | undefined {
  const dates = cells.map(hijriDate).filter((date) => date !== null);
  if (dates.length <= 0.8 * cells.length || dates.some(({ year }) => year >= firstLunarYear)) return;
  const write = solarHijriWriter();
  if (dates.filter(write).length <= 0.8 * dates.length) return;
  const spell = (cell: string): string => {
    const date = hijriDate(cell);
    if (!date) return cell;
    const day = write(date);
    // The calendar's name keeps a day that it lacks from passing for a Gregorian one.
    return day === null ? `Solar Hijri ${cell}` : day + date.rest;
  };
  return { name: 'Solar Hijri dates', spell };
}

/** Lunar months start by observation, so their Gregorian days cannot be told from the cells. */
export function refuseLunarHijri(table: Table, column: number, cells: readonly string[]): void {
  if (cells.length > 0 && !hijriDate(cells[0])) return;
  const years = cells.map((cell) => hijriDate(cell)?.year ?? NaN);
  if (years.some(Number.isNaN) || !years.some((year) => year >= firstLunarYear)) return;
  const message = say`Column ${quote(table.columns[column])} of ${table.name} has dates such as
    ${quote(cells[0])}, which look like the lunar Hijri calendar. Export Gregorian dates, name their column with
    ${named('time')}, or give ${named('time', 'none')} if the rows are oldest first.`;
  throw new LogvolError('bad-value', message, { option: 'time' });
}

/** Set if these cells are DDMMYYYY or MMDDYYYY, from which a spreadsheet may have dropped the first zero. */
function yearLastDigits(cells: readonly string[]): Respelling | undefined {
  const spell = (cell: string): string => cell.replace(/^(\d\d?)(\d\d)((?:19|20)\d\d)$/, '$1/$2/$3');
  const fits = (['dmy', 'mdy'] as const).some((order) =>
    cells.every((cell) => cell !== spell(cell) && Number.isFinite(parseDate(spell(cell), order)?.clock)),
  );
  return fits && cells.length > 0 ? { name: 'digits that end in the year', spell } : undefined;
}

function isInSequence(values: readonly number[]): boolean {
  const steps = values.slice(1).map((value, i) => value - values[i]);
  return steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
}

/** Set if these cells are in sequence as DDMMYY or MMDDYY, but not as they stand. */
export function shortYearLastDigits(cells: readonly string[]): Respelling | undefined {
  if (!cells.every((cell) => /^\d{5,6}$/.test(cell)) || isInSequence(cells.map(Number))) return;
  const spell = (cell: string): string => cell.replace(/^(\d\d?)(\d\d)(\d\d)$/, '$1/$2/$3');
  const fits = (['dmy', 'mdy'] as const).some((order) =>
    isInSequence(cells.map((cell) => parseDate(spell(cell), order)?.clock ?? NaN)),
  );
  return fits ? { name: 'digits that end in the year', spell } : undefined;
}

/** A whole number without the thousands marks that a spreadsheet gave it. */
export function ungrouped(cell: string): string {
  const match = /^(\d{1,3}([,. '])\d{3}(?:\2\d{3})*)(?:[.,]00?)?$/.exec(plainText(cell));
  return match ? match[1].replaceAll(match[2], '') : cell;
}

/** Set if these cells are YYYYMMDD with thousands marks. */
function groupedDigits(cells: readonly string[]): Respelling | undefined {
  const isDay = (cell: string): boolean =>
    ungrouped(cell) !== cell &&
    /^(19|20)\d{6}$/.test(ungrouped(cell)) &&
    Number.isFinite(parseDate(ungrouped(cell), 'ymd')?.clock);
  return cells.length > 0 && cells.every(isDay) ? { name: 'YYYYMMDD', spell: ungrouped } : undefined;
}

/** Set if these cells are days with a year of four digits, in a form that the parser does not know by itself. */
export function respellDays(cells: readonly string[]): Respelling | undefined {
  return solarHijri(cells) ?? yearLastDigits(cells) ?? groupedDigits(cells);
}
