import { dayMs } from '../cells/calendar';
import { storedNumber } from '../cells/stored-number';
import type { Shows } from './number-format';

/** A cell of any workbook: its text, or a number of days whose meaning depends on its column. */
export type Stored = string | { readonly days: number; readonly shows: Shows };

const lastDay = 2_900_000;
/** Spreadsheets show a whole timestamp with a fraction of a second as mm:ss.0. No duration lasts this many days. */
const longestDuration = 3000;

export function numberCell(text: string, shows: Shows | null | undefined): Stored {
  const days = Number(text);
  if (!shows || !(days < lastDay) || (days < 0 && shows === 'date')) return storedNumber(text);
  return { days, shows: days >= longestDuration ? 'date' : shows };
}

/** A day number as ISO text. The 1900 system counts a 29 February 1900 that never was. */
export function dateText(days: number, from1904: boolean): string {
  const since1970 = days - (from1904 ? 24_107 : days < 60 ? 25_568 : 25_569);
  const clock = Math.round(since1970 * dayMs);
  // Adding up fractions of a day leaves a stamp some milliseconds off its second.
  const second = Math.round(clock / 1000) * 1000;
  const text = new Date(Math.abs(clock - second) < 10 ? second : clock)
    .toISOString()
    .replace(/(\.000)?Z$/, '');
  return days < 1 ? text.slice(11) : text.replace('T00:00:00', (time) => (text.includes('.') ? time : ''));
}

/** A cell as text. In a column of durations, a time is its number of seconds. */
export function storedText(cell: Stored, from1904: boolean, isDuration = false): string {
  if (typeof cell === 'string') return cell;
  const { days, shows } = cell;
  if (isDuration && shows !== 'date') return storedNumber(String(Math.round(days * dayMs * 1000) / 1e6));
  if (days < 0) return storedNumber(String(days));
  return days === 1 && shows === 'elapsed' ? '24:00:00' : dateText(days, from1904);
}
