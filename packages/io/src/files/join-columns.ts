import { dayMs, isoWriter } from '../cells/calendar';
import type { Table } from '../types';
import type { DatedRows } from './dated-rows';

/** A value for each row of some file's table. */
export interface DatedColumn {
  readonly name: string;
  readonly dated: DatedRows;
  readonly values: Float64Array;
}

const dayOf = ({ dates }: DatedRows, row: number): number => Math.floor(dates.clock[row] / dayMs) * dayMs;

const isDaily = (dated: DatedRows): boolean =>
  !dated.dates.timed ||
  dated.rows.every((row, t) => t === 0 || dayOf(dated, row) > dayOf(dated, dated.rows[t - 1]));

/** The instant of each row in time order. The hour that local clocks repeat in autumn stays apart from its first pass. */
function instantsOf({ dates: { clock, offsets }, rows }: DatedRows): Float64Array {
  const seen = new Set<number>();
  return Float64Array.from(rows, (row) => {
    const instant = clock[row] - (offsets?.[row] || 0) * 60_000;
    return seen.size === seen.add(instant).size ? instant + 0.5 : instant;
  });
}

/**
 * One table of these columns, after a first of all their dates. Daily series meet by the day, whatever time of day their
 * files give; others by the instant.
 */
export function joinColumns(name: string, columns: readonly DatedColumn[]): Table {
  const sources = [...new Set(columns.map(({ dated }) => dated))];
  const byDay = sources.every(isDaily);
  const write = isoWriter(false);
  const texts = new Map<number, string>();
  const keys = new Map(
    sources.map((dated) => {
      const own = byDay ? Float64Array.from(dated.rows, (row) => dayOf(dated, row)) : instantsOf(dated);
      own.forEach((key, t) => {
        if (!texts.has(key)) texts.set(key, byDay ? write(key, NaN) : dated.dates.iso(dated.rows[t]));
      });
      return [dated, own];
    }),
  );
  const all = Float64Array.from(texts.keys()).sort();
  const places = new Map(Array.from(all, (key, row) => [key, row]));
  const spread = columns.map(({ dated, values }) => {
    const cells = new Float64Array(all.length).fill(NaN);
    keys.get(dated)?.forEach((key, t) => (cells[places.get(key) ?? 0] = values[dated.rows[t]]));
    return cells;
  });
  return {
    name,
    columns: ['date', ...columns.map((column) => column.name)],
    rows: all.length,
    choices: [],
    warnings: [...new Set(sources.flatMap(({ warnings }) => warnings))],
    unit: 'row',
    usualDecimal: '.',
    cell(row, column) {
      if (column === 0) return texts.get(all[row]) ?? '';
      const value = spread[column - 1][row];
      return Number.isNaN(value) ? '' : String(value);
    },
    line: (row) => row + 1,
  };
}
