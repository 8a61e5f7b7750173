import { commonType } from '../cells/cell-type';
import { namesAmount, namesDate, namesIdentifier, priceRank, words } from '../cells/header-words';
import { numericDateForm, withCentury, type NumericDateForm } from '../cells/numeric-date';
import { lacksYear } from '../cells/parse-date';
import { plainText } from '../cells/plain-text';
import type { ColumnKey, Table } from '../types';
import { checkFileOrder } from './check-file-order';
import { findColumn } from './find-column';
import { refuseLunarHijri, respellDays, shortYearLastDigits, ungrouped } from './respell-dates';
import { countsRows, isUnnamed, sampleColumn } from './sample-column';

/** Where a table keeps its dates. */
export interface DateSource {
  /** The column of the date, and any others that complete it. */
  readonly columns: readonly number[];
  /** Set if the dates are written as numbers. */
  readonly form?: NumericDateForm;
  readonly reason: string;
  /** Whether `text` is the first column's cell as it stands. */
  readonly verbatim?: boolean;
  text(row: number): string;
}

function named(table: Table, name: RegExp): number {
  return table.columns.findIndex((column) => name.test(words(column)));
}

/** The time at which a range such as `00 - 01` or `08:15–08:30` starts; null for any other cell. */
function rangeStart(cell: string): string | null {
  const match = /^(\d\d?)(:\d\d)?h? ?- ?(\d\d?)(:\d\d)?h?$/.exec(plainText(cell));
  if (!match || +match[1] > 23 || +match[3] > 24) return null;
  const minutes = match.at(2);
  return minutes || (+match[3] - +match[1] + 24) % 24 === 1 ? `${match[1]}${minutes ?? ':00'}` : null;
}

/** The column with the times of day for a column of days: the next one, or any that holds ranges of hours. */
function timesBeside(table: Table, column: number): { column: number; spell(cell: string): string } | null {
  const next = column + 1;
  const times = next < table.columns.length ? sampleColumn(table, next, 8) : [];
  if (times.length > 0 && words(table.columns[next]) === 'time' && times.every((t) => /^\d{6}$/.test(t)))
    return { column: next, spell: (cell) => cell.replace(/(\d\d)(?=\d)/g, '$1:') };
  if (commonType(times) === 'time') return { column: next, spell: (cell) => cell.replace(/ ?-.*/, '') };
  // Without two rows for a day there are no hours to tell apart.
  const days = Array.from({ length: Math.min(table.rows, 3) }, (_, row) => table.cell(row, column));
  if (new Set(days).size === days.length) return null;
  const ranges = table.columns.findIndex((_, other) => {
    const starts = sampleColumn(table, other, 8).map(rangeStart);
    return new Set(starts).size > 1 && starts.filter(Boolean).length > 0.8 * starts.length;
  });
  return ranges < 0 ? null : { column: ranges, spell: (cell) => rangeStart(cell) ?? cell };
}

/** The source for a date column, joined with a column of clock times if there is one. */
function source(table: Table, column: number, why: string): DateSource {
  const cells = sampleColumn(table, column);
  const numeric = commonType(cells) === 'number' ? numericDateForm(cells) : undefined;
  const respelling =
    numeric?.name === 'YYYYMMDD' ? undefined : (respellDays(cells) ?? shortYearLastDigits(cells));
  const form = respelling ? undefined : numeric;
  if (!form && !respelling) refuseLunarHijri(table, column, cells);
  const reason = respelling ? `${why}, as ${respelling.name}` : why;
  const text = respelling
    ? (row: number): string => respelling.spell(table.cell(row, column))
    : (row: number): string => table.cell(row, column);
  const isDay = !cells.some((cell) => cell.includes(':')) && (!form || form.name.endsWith('YYMMDD'));
  const times = isDay ? timesBeside(table, column) : null;
  if (!times) return { columns: [column], form, reason, verbatim: !respelling, text };
  return {
    columns: [column, times.column],
    reason,
    text: (row) => `${withCentury(text(row))} ${times.spell(table.cell(row, times.column))}`.trim(),
  };
}

/** Whether eight digits spell a day in every cell, which several different amounts do not do by chance. */
function spellsDays(cells: readonly string[]): boolean {
  if (!cells.every((cell) => /^\d{7,8}(\.0+)?$/.test(plainText(ungrouped(cell))))) return false;
  const form = numericDateForm(cells);
  if (form?.name === 'YYYYMMDD') return cells.every((cell) => !Number.isNaN(form.clock(cell)));
  return respellDays(cells) !== undefined;
}

/** Whether text looks like a date in a form that is not read, such as `2021-W05` or `16/03`. */
function resemblesDate(cell: string): boolean {
  return lacksYear(cell) || /^(\D{0,10}\d\d?\D{1,10}(19|20)\d\d|(19|20)\d\d\D{1,3}\d{1,3}\D?)$/.test(cell);
}

function splitDate(table: Table): DateSource | null {
  const [year, month, day] = [/^(year|jahr)$/, /^(month|monat)$/, /^(day|tag)$/].map((name) =>
    named(table, name),
  );
  if (year < 0 || month < 0) return null;
  const columns = day < 0 ? [year, month] : [year, month, day];
  const text = (row: number): string => columns.map((column) => table.cell(row, column)).join('-');
  return { columns, reason: 'together they make a date', text };
}

/** Whether a numeric column holds dates: it must have a date's form, and a date's name or a date's place and order. */
function holdsNumericDates(table: Table, column: number, cells: readonly string[]): boolean {
  const name = table.columns[column];
  if (namesAmount(name)) return false;
  const hasName = namesDate(name) && priceRank(name) === 0;
  if ((hasName || (column === 0 && priceRank(name) === 0 && new Set(cells).size > 2)) && spellsDays(cells))
    return true;
  if (hasName && shortYearLastDigits(cells)) return true;
  // Milliseconds that are all whole minutes are no amounts.
  const minutes = cells.every((cell) => /^\d{12,13}$/.test(cell) && Number(cell) % 60_000 === 0);
  const form = hasName || column === 0 || minutes ? numericDateForm(cells) : undefined;
  if (!form) return false;
  if (hasName) return form.needsName || Number(cells[0]) > 10_000 || !countsRows(table, column);
  if (form.needsName || priceRank(name) > 0) return false;
  if (form.name === 'YYYYMMDD') return true;
  const values = cells.map(Number);
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  const ordered = steps.every((step) => step === steps[0] && step !== 0);
  const plausible = form.utc || (isUnnamed(name) && values[0] > 20_000 && !countsRows(table, column));
  return ordered && values.every(Number.isInteger) && plausible;
}

/** Whether clock times fall. Without dates, such rows cannot be taken in the file's order. */
function runsBackwards(times: readonly string[]): boolean {
  return times.every((time, i) => i === 0 || time.localeCompare(times[i - 1], 'en', { numeric: true }) <= 0);
}

/** What else is wanted from a table. */
interface Uses {
  readonly regressors?: readonly number[];
  readonly hasSeries?: boolean;
}

/** Whether a column's numbers are spoken for: it is all that a series could be, or a regressor not named as a date. */
function holdsValues(table: Table, column: number, { regressors = [], hasSeries = true }: Uses): boolean {
  if (hasSeries && table.columns.length === 1) return true;
  return regressors.includes(column) && !words(table.columns[column]).split(' ').every(namesDate);
}

/** A column of days in eight digits, whatever its place and name. */
function unnamedDays(table: Table, columns: readonly number[]): number {
  const holdsDays = (column: number): boolean => {
    const name = table.columns[column];
    if (priceRank(name) > 0 || namesAmount(name) || namesIdentifier(name)) return false;
    const cells = sampleColumn(table, column);
    return new Set(cells).size > 2 && spellsDays(cells);
  };
  return columns.find(holdsDays) ?? -1;
}

/**
 * The first column of dates that vary. Dates in an unknown form are returned too, so that they are reported, and
 * where the table's uses are given, numbers that may be dates running backwards are an error.
 */
export function findDateColumn(table: Table, time?: ColumnKey, given?: Uses): DateSource | null {
  const uses = given ?? {};
  if (time === 'none' && !table.columns.includes(time)) return null;
  if (time !== undefined) return source(table, findColumn(table, time, 'time'), 'as asked');
  let [constant, numeric, unknown] = [-1, -1, -1];
  const numbers: number[] = [];
  for (let column = 0; column < table.columns.length; column++) {
    const cells = sampleColumn(table, column, 12);
    const type = commonType(cells);
    if (type === 'number' && holdsValues(table, column, uses)) continue;
    if (type === 'number') numbers.push(column);
    const varies = new Set(cells).size > 1;
    if (type === 'date' && varies) {
      if (numeric < 0 || table.columns[numeric].toLowerCase() === 'year')
        return source(table, column, 'it is the first that holds dates');
    } else if (type === 'date' && constant < 0) constant = column;
    else if (type === 'number' && numeric < 0 && holdsNumericDates(table, column, cells)) numeric = column;
    else if (type === 'time' && unknown < 0 && varies && runsBackwards(cells)) unknown = column;
    else if (type === 'text' && unknown < 0 && varies && cells.every((cell) => /\d/.test(cell))) {
      const shaped =
        (column === 0 && cells.every((cell) => /\d\D+\d/.test(cell))) || cells.every(resemblesDate);
      if (shaped || namesDate(table.columns[column])) unknown = column;
    }
  }
  const split = splitDate(table);
  if (split) return split;
  // A lone numeric column is the series, whatever it looks like.
  const isLone = numbers.length === 1 && uses.hasSeries !== false && !uses.regressors?.length;
  const spare = isLone ? [] : numbers;
  if (numeric < 0) numeric = unnamedDays(table, spare);
  const column = [numeric, constant, unknown].find((index) => index >= 0);
  if (column !== undefined) return source(table, column, 'it holds dates');
  if (given) checkFileOrder(table, spare);
  return null;
}
