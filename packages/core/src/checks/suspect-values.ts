import { sizeAround } from './scale';

/** A return that looks like a fault of the data, and not like a move of the market. */
export type Suspect = { readonly row: number; readonly value: number } & (
  | { readonly cause: 'code' | 'reversal' | 'size' }
  /** The price is multiplied by `ratio`, or divided by it if the return is negative. */
  | { readonly cause: 'unit' | 'split'; readonly ratio: number }
);

export interface Surroundings {
  /** The usual size of a return in the whole series. */
  readonly usual: number;
  /** The usual size just now, where the returns are too few to tell it. */
  readonly recent?: number;
  readonly isPegged: boolean;
  /** Whether a row's return spans a long gap, over which a price may move by any amount. */
  spansGap(row: number): boolean;
}

// Each of these counts usual sizes.
export const JUMP = 10;
const SUSPECT = 20;
const NOISE = 12;
/** For a peg, or for prices that move by several percent a step, as those of power do. */
const SUSPECT_IF_ERRATIC = 70;
const BEYOND_ANY_MARKET = 1000;

/** Usual sizes, in percent, above which prices are erratic, and below which returns may be fractions. */
const ERRATIC = 3;
const FRACTIONS = 0.05;

/** A wrong price may stand for so many observations before the right one is back. */
const EXCURSION = 3;

const POWERS_OF_TEN = [10, 100, 1e3, 1e4, 1e5, 1e6];
const SPLITS = [2, 3, 4, 5, 6, 7, 8, 15, 20, 25, 30, 40, 50];
const CODE = /^(-?99+(\.9+)?|-9(\.9+)?|-(66|77|88)+)$/;

/** The ways to take a return to 100 ln(price ratio): it is a log or a simple return, in percent or as a fraction. */
function readings(usual: number): { unit: number; read: (value: number) => number }[] {
  return (usual < FRACTIONS ? [1, 100] : [1]).flatMap((unit) => [
    { unit, read: (value: number) => unit * value },
    { unit, read: (value: number) => 100 * Math.log1p((unit * value) / 100) },
  ]);
}

/** The power of ten or split ratio by which the price moves, give or take an ordinary return. */
function ratioOf(value: number, usual: number, scale: number): number | undefined {
  let [best, nearest]: [number | undefined, number] = [undefined, Infinity];
  for (const { unit, read } of readings(usual)) {
    const size = Math.abs(read(value));
    // Small returns may also be the percent returns of a managed currency, whose jumps would match some rare split.
    const splits = unit > 1 ? SPLITS.slice(0, 3) : value < 0 ? [1.5, ...SPLITS] : SPLITS;
    for (const ratio of [...POWERS_OF_TEN, ...splits]) {
      const target = 100 * Math.log(ratio);
      const distance = Math.abs(size - target);
      if (!(distance <= Math.min(NOISE * scale * unit, target / 10, 20))) continue;
      if (POWERS_OF_TEN.includes(ratio)) return ratio;
      if (distance < nearest) [best, nearest] = [ratio, distance];
    }
    // A halving in logs is also a third in simple returns. Log returns are the usual ones.
    if (best) break;
  }
  return best;
}

function cancel(a: number, b: number, usual: number, scale: number): boolean {
  return readings(usual).some(
    ({ unit, read }) => Math.abs(read(a) + read(b)) <= Math.min(NOISE * scale * unit, Math.abs(read(a)) / 7),
  );
}

/** The rows of the returns that are at least so large. For clean data this pass is nearly all the work. */
function rowsFrom(returns: Float64Array, size: number): number[] {
  const rows: number[] = [];
  for (let t = 0; t < returns.length; t++) if (Math.abs(returns[t]) >= size) rows.push(t);
  return rows;
}

/** The values that stand for a missing one: a well-known code, or any far value that comes three times. */
function codesAmong(values: readonly number[], { usual, isPegged }: Surroundings): Set<number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const isCode = ([value, count]: [number, number]): boolean =>
    CODE.test(String(value))
      ? Math.abs(value) >= (usual > ERRATIC || value === -9 ? SUSPECT_IF_ERRATIC : SUSPECT) * usual ||
        (count >= 3 && count > values.length / 4)
      : count >= 3 && !isPegged && !counts.has(-value) && Math.abs(value) >= SUSPECT_IF_ERRATIC * usual;
  return new Set([...counts].filter(isCode).map(([value]) => value));
}

/**
 * The faults among some returns, oldest first. Size alone does not tell a fault from a crash, so a fault must be far
 * beyond the returns around it, have the shape of a known mistake, and be unlike the series' other jumps.
 */
export function suspectValues(returns: Float64Array, surroundings: Surroundings): Suspect[] {
  const { usual, recent = 0, isPegged, spansGap } = surroundings;
  if (!(usual > 0)) return [];
  const large = rowsFrom(returns, JUMP * usual);
  const codes = codesAmong(
    large.map((row) => returns[row]),
    surroundings,
  );
  const scaleAt = (row: number): number =>
    Math.max(usual, recent || sizeAround(returns, row, Math.abs(returns[row]) / 2));

  function judge(row: number, scale: number): Suspect | null {
    const value = returns[row];
    const times = Math.abs(value) / scale;
    if (times < (isPegged || scale > ERRATIC ? SUSPECT_IF_ERRATIC : SUSPECT)) return null;
    const ratio = ratioOf(value, usual, scale);
    if (ratio && POWERS_OF_TEN.includes(ratio)) return { row, value, cause: 'unit', ratio };
    const around = returns.subarray(Math.max(0, row - EXCURSION), row + EXCURSION + 1);
    const isUndone = around.some((other) => cancel(value, other, usual, scale));
    if (isUndone && (scale <= ERRATIC || times >= 2 * SUSPECT_IF_ERRATIC))
      return { row, value, cause: 'reversal' };
    if (ratio && scale <= ERRATIC) return { row, value, cause: 'split', ratio };
    const isBeyond =
      times >= BEYOND_ANY_MARKET || (scale <= ERRATIC && times >= 100 && Math.abs(value) >= 100);
    return isBeyond ? { row, value, cause: 'size' } : null;
  }

  const suspects = new Map<number, Suspect>();
  for (const row of large) {
    const value = returns[row];
    if (codes.has(value)) suspects.set(row, { row, value, cause: 'code' });
    else if (Math.abs(value) >= SUSPECT * usual) {
      const suspect = judge(row, scaleAt(row));
      if (suspect && !spansGap(row)) suspects.set(row, suspect);
    }
  }
  if (suspects.size === 0) return [];

  // In a series that jumps by nature, some jumps have a fault's shape by chance.
  const others = new Set(
    large.filter((row) => !suspects.has(row) && Math.abs(returns[row]) >= JUMP * scaleAt(row)),
  );
  const third = Float64Array.from(others, (row) => Math.abs(returns[row])).sort().at(-3) ?? 0; // prettier-ignore
  const hasRival = ({ row, value }: Suspect): boolean =>
    [row - 1, row + 1].some((t) => others.has(t) && Math.abs(returns[t]) > Math.abs(value));
  return [...suspects.values()].filter(
    (suspect) =>
      suspect.cause === 'code' ||
      (Math.abs(suspect.value) > (usual > ERRATIC ? 8 : 3) * third && !hasRival(suspect)),
  );
}
