import type { ParquetParsers, SchemaElement } from 'hyparquet';
import { dayMs, isoWriter } from '../cells/calendar';
import { storedNumber } from '../cells/stored-number';
import { toZone } from '../daily/to-zone';
import type { Note } from './frame-notes';

export type ColumnText = (row: number) => string;

/** Every date and instant is read as milliseconds from 1970. */
export const parsers: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => Number(count),
  timestampFromMicroseconds: (count) => Number(count) / 1000,
  timestampFromNanoseconds: (count) => Number(BigInt(count) / 1000n) / 1000,
  dateFromDays: (days) => days * dayMs,
};

const perSecond: Readonly<Record<string, number>> = {
  s: 1,
  ms: 1e3,
  us: 1e6,
  ns: 1e9,
  MILLIS: 1e3,
  MICROS: 1e6,
  NANOS: 1e9,
};
const monthsPerPeriod: Readonly<Record<string, number>> = { M: 1, 'Q-DEC': 3, 'A-DEC': 12, 'Y-DEC': 12 };
const [firstInstant, lastInstant] = [Date.UTC(1000, 0), Date.UTC(10_000, 0)];

/** The shortest decimal that rounds to a single-precision number: 101.3, not 101.30000305175781. */
function shortest(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}

function plainText(value: unknown): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : storedNumber(String(value));
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? '#not a single value' : String(value).trim();
}

/** Instants as the frame showed them: in UTC, midnight in Tokyo would fall on the day before. */
async function datesText(instants: Float64Array, zone: string | undefined): Promise<ColumnText> {
  const isDate = (row: number): boolean => instants[row] >= firstInstant && instants[row] < lastInstant;
  const rows = Uint32Array.from(instants.keys()).filter(isDate);
  const isLocal = zone !== undefined && zone !== 'UTC';
  const inOrder = (): Uint32Array => rows.sort((a, b) => instants[a] - instants[b]);
  const clock = isLocal ? await toZone(instants, inOrder(), zone) : instants;
  const timed = rows.some((row) => clock[row] % dayMs !== 0);
  const write = isoWriter(timed);
  return (row) => {
    if (!isDate(row)) return Number.isNaN(instants[row]) ? '' : '#not a date';
    const offset = timed && zone !== undefined ? Math.round((clock[row] - instants[row]) / 60_000) : NaN;
    return write(clock[row], offset);
  };
}

/** The first day of a pandas period, which is stored as a count from 1970. */
function periodStart(count: number, frequency: string): number {
  if (Number.isNaN(count) || frequency === 'D') return count * dayMs;
  return frequency in monthsPerPeriod ? Date.UTC(1970, count * monthsPerPeriod[frequency]) : Infinity;
}

/** A column's values as cells. Durations are in seconds. */
export async function columnText(
  values: ArrayLike<unknown>,
  { type, converted_type: converted = 'UTF8', logical_type: logical }: SchemaElement,
  note: Note,
): Promise<ColumnText> {
  const number = (row: number): number => Number(values[row] ?? NaN);
  const numbers = (): Float64Array => Float64Array.from({ length: values.length }, (_, row) => number(row));
  if (type === 'INT96' || converted === 'DATE') return datesText(numbers(), undefined);
  if (logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP')) {
    const isInstant = logical?.type !== 'TIMESTAMP' || logical.isAdjustedToUTC;
    return datesText(numbers(), isInstant ? (note.zone ?? 'UTC') : undefined);
  }
  if (logical?.type === 'TIME' || converted.startsWith('TIME_')) {
    const perMs = perSecond[logical?.type === 'TIME' ? logical.unit : converted.slice('TIME_'.length)] / 1000;
    const clocks = numbers().map((count) => count / perMs);
    const write = isoWriter(true);
    return (row) =>
      clocks[row] >= 0 && clocks[row] < dayMs ? write(clocks[row], NaN).slice(11) : plainText(values[row]);
  }
  const [, kind, unit] = /^(period|timedelta64)\[(.+)\]$/.exec(note.type) ?? [];
  if (kind === 'period')
    return datesText(
      numbers().map((count) => periodStart(count, unit)),
      undefined,
    );
  if (kind === 'timedelta64' && unit in perSecond) return (row) => plainText(number(row) / perSecond[unit]);
  return type === 'FLOAT' ? (row) => plainText(shortest(number(row))) : (row) => plainText(values[row]);
}
