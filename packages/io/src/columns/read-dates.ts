import { LogvolError } from '@logvol/core';
import { joined, named, say } from '@logvol/core/internal/options';
import { dayMs, isoWriter } from '../cells/calendar';
import { isoDayStart, lacksYear, parseDate, usualPivot } from '../cells/parse-date';
import { isMissing } from '../cells/parse-number';
import { quote } from '../phrases';
import type { Choice, DateOrder, Table } from '../types';
import type { DateSource } from './find-date-column';
import { quickDays } from './quick-values';

export interface DateColumn {
  /** What the file's calendar and clock read on each row, in milliseconds from 1970; NaN where missing. */
  readonly clock: Float64Array;
  /** Minutes ahead of UTC, NaN where not stated; null if no row states it. */
  readonly offsets: Float32Array | null;
  /** Whether any row has a time other than midnight. */
  readonly timed: boolean;
  /** The zone whose clocks it shows, if that is known. */
  readonly zone?: string;
  readonly choices: readonly Choice[];
  iso(row: number): string;
}

/** The column under one order of day, month and year. */
interface Reading {
  readonly order: DateOrder;
  readonly clock: Float64Array;
  readonly offsets: Float32Array | null;
  /** The first row that is no date in this order, or -1. */
  readonly failed: number;
  /** Whether the order mattered. */
  readonly open: boolean;
}

const orderNames = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };

function readAs(table: Table, source: DateSource, order: DateOrder, pivot = usualPivot): Reading {
  const { form } = source;
  const clock =
    source.verbatim && !form ? quickDays(table, source.columns[0]) : new Float64Array(table.rows).fill(NaN);
  const shortYears = new Uint8Array(100);
  let offsets: Float32Array | null = form?.utc ? new Float32Array(table.rows) : null;
  let open = false;
  for (let row = 0; row < clock.length; row++) {
    if (!Number.isNaN(clock[row])) continue;
    const cell = source.text(row);
    clock[row] = form ? NaN : isoDayStart(cell);
    if (!Number.isNaN(clock[row])) continue;
    const stamp = form ? null : parseDate(cell, order, pivot);
    clock[row] = form ? form.clock(cell) : (stamp?.clock ?? NaN);
    if (stamp?.open) open = true;
    if (Number.isNaN(clock[row]) && !isMissing(cell)) return { order, clock, offsets, failed: row, open };
    if (!stamp) continue;
    if (stamp.shortYear >= 0) shortYears[stamp.shortYear] = 1;
    if (!Number.isNaN(stamp.offset)) (offsets ??= new Float32Array(table.rows).fill(NaN))[row] = stamp.offset;
  }
  // An unbroken run of two-digit years stays in one piece: 48, 49, 50 are all in the 1900s.
  let start = pivot;
  while (start > 0 && shortYears[start] && shortYears[start - 1]) start--;
  if (start !== pivot) return readAs(table, source, order, start);
  return { order, clock, offsets, failed: -1, open };
}

/** The number of steps against the column's main direction, and the time that it spans. */
function shape({ clock }: Reading): { turns: number; span: number } {
  let [up, down, least, most] = [0, 0, Infinity, -Infinity];
  clock.forEach((value, row) => {
    if (value > clock[row - 1]) up++;
    if (value < clock[row - 1]) down++;
    if (value < least) least = value;
    if (value > most) most = value;
  });
  return { turns: Math.min(up, down), span: most - least };
}

function badDate(table: Table, source: DateSource, { failed, order, open }: Reading): LogvolError {
  const line = table.line(failed);
  const cause = `${quote(source.text(failed))} on ${table.unit} ${line} of ${table.name} is not a date`;
  if (lacksYear(source.text(failed))) {
    const message = say`${cause}: it has no year. Add the years, or give ${named('time', 'none')} if the rows
      are oldest first.`;
    return new LogvolError('bad-value', message, { line, option: 'time' });
  }
  const message = open
    ? say`${cause} in the order ${orderNames[order]}. Correct the cell, or set the order with
      ${named('dateOrder')}.`
    : say`${cause}. Correct the cell, or name the column of dates with ${named('time')}
      (${named('time', 'none')} keeps the file's order).`;
  return new LogvolError('bad-value', message, { line, option: open ? 'dateOrder' : 'time' });
}

/** Decides the order of day and month from the whole column. */
function decideOrder(table: Table, source: DateSource): { reading: Reading; reason: string } {
  const dayFirst = readAs(table, source, 'dmy');
  const all = dayFirst.open
    ? [dayFirst, readAs(table, source, 'mdy'), readAs(table, source, 'ymd')]
    : [dayFirst];
  const valid = all.filter((reading) => reading.failed < 0);
  if (valid.length === 0)
    throw badDate(
      table,
      source,
      all.reduce((a, b) => (b.failed > a.failed ? b : a)),
    );
  const differs = (a: Reading, b: Reading): number =>
    a.clock.findIndex((t, row) => !Object.is(t, b.clock[row]));
  const distinct = valid.filter((reading, i) =>
    valid.slice(0, i).every((other) => differs(reading, other) >= 0),
  );
  if (distinct.length === 1) return { reading: distinct[0], reason: 'no other order fits every row' };

  const shapes = distinct.map((reading) => ({ reading, ...shape(reading) }));
  const fewest = Math.min(...shapes.map(({ turns }) => turns));
  let left = shapes.filter(({ turns }) => turns <= 3 * fewest);
  // A day mistaken for a two-digit year stretches weeks into decades.
  const shortest = Math.min(...left.map(({ span }) => span));
  if (left.some(({ reading }) => reading.order === 'ymd'))
    left = left.filter(({ span }) => span <= 100 * shortest);
  if (left.length === 1)
    return { reading: left[0].reading, reason: 'only this order puts the rows in sequence' };
  const row = differs(left[0].reading, left[1].reading);
  const cell = source.text(row);
  if (/^\d\d?\. ?\d\d?\. ?\d{4}/.test(cell))
    return { reading: dayFirst, reason: 'dates with points have the day first' };
  const line = table.line(row);
  const iso = isoWriter(false);
  const fixes = left.map(
    ({ reading }) => say`${named('dateOrder', reading.order)} for ${iso(reading.clock[row], NaN)}`,
  );
  throw new LogvolError(
    'ambiguous-date',
    say`${quote(cell)} on ${table.unit} ${line} of ${table.name} can be read in more than one order, and no
      other row settles it. Give ${joined(fixes, ', or ')}.`,
    { line, option: 'dateOrder' },
  );
}

/** A whole column as dates. They stay as the file shows them: the machine's time zone plays no part. */
export function readDates(table: Table, source: DateSource, order?: DateOrder): DateColumn {
  const { reading, reason } = order
    ? { reading: readAs(table, source, order), reason: 'as asked' }
    : decideOrder(table, source);
  if (reading.failed >= 0) throw badDate(table, source, reading);
  const { clock, offsets } = reading;
  let timed = false;
  for (let row = 0; row < clock.length && !timed; row++)
    timed = Math.floor(clock[row] / dayMs) * dayMs < clock[row];
  const write = isoWriter(timed);
  const choices: Choice[] = [
    {
      what: 'dates',
      value: source.columns.map((column) => table.columns[column]).join(' and '),
      reason: source.form ? `${source.reason}, as ${source.form.name}` : source.reason,
      option: 'time',
    },
  ];
  if (reading.open) choices.push({ what: 'date order', value: reading.order, reason, option: 'dateOrder' });
  return { clock, offsets, timed, choices, iso: (row) => write(clock[row], offsets ? offsets[row] : NaN) };
}
