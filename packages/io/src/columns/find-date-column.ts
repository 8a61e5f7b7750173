import { commonType } from '../cells/cell-type';
import { namesAmount, namesDate, priceRank, words } from '../cells/header-words';
import { numericDateForm, withCentury, type NumericDateForm } from '../cells/numeric-date';
import type { ColumnKey, Table } from '../types';
import { findColumn } from './find-column';
import { countsRows, isUnnamed, sampleColumn } from './sample-column';

/** Where a table keeps its dates. */
export interface DateSource {
  /** The column of the date, and any others that complete it. */
  readonly columns: readonly number[];
  /** Set if the dates are written as numbers. */
  readonly form?: NumericDateForm;
  readonly reason: string;
  text(row: number): string;
}

function named(table: Table, name: RegExp): number {
  return table.columns.findIndex((column) => name.test(words(column)));
}

/** The source for a date column, joined with a column of clock times if there is one. */
function source(table: Table, column: number, reason: string): DateSource {
  const cells = sampleColumn(table, column);
  const form = commonType(cells) === 'number' ? numericDateForm(cells) : undefined;
  const plain = { columns: [column], form, reason, text: (row: number) => table.cell(row, column) };
  const next = column + 1;
  if (next >= table.columns.length || cells.some((cell) => cell.includes(':'))) return plain;
  if (form && !form.name.endsWith('YYMMDD')) return plain;
  const times = sampleColumn(table, next, 8);
  const compact =
    words(table.columns[next]) === 'time' && times.length > 0 && times.every((t) => /^\d{6}$/.test(t));
  if (!compact && commonType(times) !== 'time') return plain;
  const time = (row: number): string => {
    const cell = table.cell(row, next);
    return compact ? cell.replace(/(\d\d)(?=\d)/g, '$1:') : cell.replace(/ ?-.*/, '');
  };
  return {
    columns: [column, next],
    reason,
    text: (row) => `${withCentury(plain.text(row))} ${time(row)}`.trim(),
  };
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

/** The first column of dates that vary. Dates in an unknown form are returned too, so that they are reported. */
export function findDateColumn(table: Table, time?: ColumnKey, uses: Uses = {}): DateSource | null {
  if (time === 'none' && !table.columns.includes(time)) return null;
  if (time !== undefined) return source(table, findColumn(table, time, 'time'), 'as asked');
  let [constant, numeric, unknown] = [-1, -1, -1];
  for (let column = 0; column < table.columns.length; column++) {
    const cells = sampleColumn(table, column, 12);
    const type = commonType(cells);
    if (type === 'number' && holdsValues(table, column, uses)) continue;
    const varies = new Set(cells).size > 1;
    if (type === 'date' && varies) {
      if (numeric < 0 || table.columns[numeric].toLowerCase() === 'year')
        return source(table, column, 'it is the first that holds dates');
    } else if (type === 'date' && constant < 0) constant = column;
    else if (type === 'number' && numeric < 0 && holdsNumericDates(table, column, cells)) numeric = column;
    else if (type === 'time' && unknown < 0 && varies && runsBackwards(cells)) unknown = column;
    else if (type === 'text' && unknown < 0 && varies && cells.every((cell) => /\d/.test(cell))) {
      const shaped = column === 0 && cells.every((cell) => /\d\D+\d/.test(cell));
      if (shaped || namesDate(table.columns[column])) unknown = column;
    }
  }
  const column = [numeric, constant, unknown].find((index) => index >= 0);
  return splitDate(table) ?? (column === undefined ? null : source(table, column, 'it holds dates'));
}
