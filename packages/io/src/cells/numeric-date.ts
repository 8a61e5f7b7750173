import { dayMs, dayStart } from './calendar';
import { parseDate } from './parse-date';

/** A way of writing a date as one number. */
export interface NumericDateForm {
  readonly name: string;
  readonly utc: boolean;
  /** Whether counts and prices often look the same, so that the column's name must say that it holds dates. */
  readonly needsName: boolean;
  /** Milliseconds from 1970, or NaN. */
  clock(cell: string): number;
}

function epoch(unit: string, perSecond: number): NumericDateForm {
  return {
    name: `${unit} since 1970`,
    utc: true,
    needsName: false,
    clock: (cell) => {
      const seconds = Number(cell) / perSecond;
      return seconds >= 1e8 && seconds < 5e9 ? Math.round(seconds * 1e6) / 1000 : NaN;
    },
  };
}

function calendar(name: string, shape: RegExp, needsName: boolean): NumericDateForm {
  return {
    name,
    utc: false,
    needsName,
    clock: (cell) => {
      if (!shape.test(cell)) return NaN;
      if (cell.length > 10) return parseDate(cell, 'ymd')?.clock ?? NaN;
      return dayStart(+cell.slice(0, 4), +(cell.slice(4, 6) || 1), +(cell.slice(6, 8) || 1));
    },
  };
}

const forms: readonly NumericDateForm[] = [
  calendar('YYYYMMDD', /^(1[6-9]|2[01])\d{6}(\.0+)?$/, false),
  calendar('YYYYMMDDhhmmss', /^(19|20)\d{10}(\d\d)?$/, false),
  calendar('YYYYMM', /^(1[6-9]|20)\d{4}$/, false),
  calendar('years', /^(1[6-9]|20)\d\d$/, true),
  epoch('seconds', 1),
  epoch('milliseconds', 1e3),
  epoch('microseconds', 1e6),
  epoch('nanoseconds', 1e9),
  {
    name: 'spreadsheet day numbers',
    utc: false,
    needsName: false,
    clock: (cell) => {
      const days = Number(cell.replace(',', '.'));
      return days >= 3000 && days < 80_000 ? Math.round(((days - 25_569) * dayMs) / 1000) * 1000 : NaN;
    },
  },
];

/** The form that nearly all of these cells have, if any. */
export function numericDateForm(cells: readonly string[]): NumericDateForm | undefined {
  return forms.find(
    (form) => cells.filter((cell) => !Number.isNaN(form.clock(cell))).length > 0.8 * cells.length,
  );
}
