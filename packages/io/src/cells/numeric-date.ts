import { dayMs, dayStart } from './calendar';
import { parseDate, usualPivot } from './parse-date';

/** A way of writing a date as one number. */
export interface NumericDateForm {
  readonly name: string;
  readonly utc: boolean;
  /** Whether counts and prices often look the same, so that the column's name must say that it holds dates. */
  readonly needsName: boolean;
  /** Milliseconds from 1970, or NaN. */
  clock(cell: string): number;
}

const units = Object.entries({ seconds: 1, milliseconds: 1e3, microseconds: 1e6, nanoseconds: 1e9 });

/** Times before 1973 are too small a number to be told from counts, unless `early` allows them. */
function epoch([unit, perSecond]: [string, number], early = false): NumericDateForm {
  return {
    name: `${unit} since 1970`,
    utc: true,
    needsName: early,
    clock: (cell) => {
      const seconds = Number(cell || NaN) / perSecond;
      return seconds >= (early ? -5e9 : 1e8) && seconds < 5e9 ? Math.round(seconds * 1e6) / 1000 : NaN;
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

export function withCentury(cell: string): string {
  return /^\d{6}$/.test(cell) ? (+cell.slice(0, 2) < usualPivot ? '20' : '19') + cell : cell;
}

const forms: readonly NumericDateForm[] = [
  calendar('YYYYMMDD', /^(1[6-9]|2[01])\d{6}(\.0+)?$/, false),
  calendar('YYYYMMDDhhmmss', /^(19|20)\d{10}(\d\d)?$/, false),
  calendar('YYYYMM', /^(1[6-9]|20)\d{4}$/, false),
  calendar('years', /^(1[6-9]|20)\d\d$/, true),
  {
    name: 'YYMMDD',
    utc: false,
    needsName: true,
    clock: (cell) => (/^\d{6}$/.test(cell) ? (parseDate(withCentury(cell), 'ymd')?.clock ?? NaN) : NaN),
  },
  ...units.map((unit) => epoch(unit)),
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
  const values = cells.map(Number);
  const largest = Math.max(...values.map(Math.abs));
  const unit = units.find(([, perSecond]) => largest / perSecond >= 1e8 && largest / perSecond < 5e9);
  const steps = new Set(values.slice(1).map((value, i) => Math.sign(value - values[i])));
  if (unit && steps.size === 1 && values.some((value) => value / unit[1] < 1e8)) return epoch(unit, true);
  return forms.find(
    (form) => cells.filter((cell) => !Number.isNaN(form.clock(cell))).length > 0.8 * cells.length,
  );
}
