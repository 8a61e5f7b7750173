import { dayOf, weekdayOf } from '../data/iso';
import { NEAR, sizeAround, usualSize } from './scale';

/** Zero returns in a row. Missing ones among them neither count nor end the run. */
export interface ZeroRun {
  /** Below 0 if the run began before these returns. */
  readonly first: number;
  readonly last: number;
  readonly length: number;
  readonly isAtEnd: boolean;
}

/** What is known of the returns before these. */
export interface EarlierZeros {
  /** The zeros with which they ended. */
  readonly run: number;
  readonly share: number;
}

/** Over this share of zeros a price counts as pegged or coarsely rounded, and `many-zeros` says so. */
export const MANY_ZEROS = 0.2;

/** Holidays that were filled forward make shorter runs. At the end a run does more harm, and needs less. */
const SHORTEST = 10;
const SHORTEST_AT_END = 5;
/** A pegged price that stays for two years of trading days is fixed, not stale. */
const FIXED = 500;

/** Whether chance cannot explain a run, where this share of the other returns is zero. */
export function isStale(length: number, share: number, isAtEnd: boolean): boolean {
  return length >= (isAtEnd ? SHORTEST_AT_END : SHORTEST) && Math.max(share, 0.02) ** length < 1e-8;
}

/** The zeros with which the returns end, counting on from an earlier run if they are all zero. */
export function finalZeros(returns: Float64Array, earlier: number): number {
  let count = 0;
  for (let t = returns.length - 1; t >= 0; t--) {
    if (returns[t] === 0) count++;
    else if (returns[t] === returns[t]) return count;
  }
  return count + earlier;
}

function zeroRuns(returns: Float64Array, earlier: number): ZeroRun[] {
  const runs: ZeroRun[] = [];
  let [first, last, length] = [-earlier, -1, earlier];
  for (let t = 0; t < returns.length; t++) {
    // A run that starts here and ends before a move so near is too short, so most returns are never read.
    while (length === 0 && t + SHORTEST < returns.length && Math.abs(returns[t + SHORTEST - 1]) > 0)
      t += SHORTEST;
    const value = returns[t];
    if (value === 0) {
      if (length++ === 0) first = t;
      last = t;
    } else if (length > 0 && value === value) {
      if (length >= SHORTEST && last >= 0) runs.push({ first, last, length, isAtEnd: false });
      length = 0;
    }
  }
  return length > 0 && last >= 0 ? [...runs, { first, last, length, isAtEnd: true }] : runs;
}

/** The share of zeros just before and just after a run, whichever is higher. It is high where a price nears a peg. */
function shareAround(returns: Float64Array, { first, last }: ZeroRun): number {
  const sides = [
    returns.subarray(Math.max(0, first - 2 * NEAR), Math.max(0, first)),
    returns.subarray(last + 1, last + 1 + 2 * NEAR),
  ];
  return Math.max(...sides.map((side) => side.filter((value) => value === 0).length / (2 * NEAR)));
}

/** The runs of zeros that are too long for a price that trades. `share` is that of all zeros among the returns. */
export function staleRuns(returns: Float64Array, share: number, earlier?: EarlierZeros): ZeroRun[] {
  const runs = zeroRuns(returns, earlier?.run ?? 0);
  if (!earlier && share > MANY_ZEROS && runs.some(({ length }) => length >= FIXED)) return [];
  const inRuns = runs.reduce((sum, { length }) => sum + length, 0);
  const elsewhere = earlier?.share ?? (share * returns.length - inRuns) / (returns.length - inRuns || 1);
  // A price that is held at a peg or a limit slows down before it stops. At the end even that leaves σ too low.
  const isHeld = ({ first }: ZeroRun): boolean =>
    elsewhere > MANY_ZEROS ||
    (first > NEAR && sizeAround(returns.subarray(0, first), first, Infinity) < usualSize(returns) / 5);
  return runs.filter(
    (run) =>
      isStale(run.length, Math.max(elsewhere, shareAround(returns, run)), run.isAtEnd) &&
      (run.isAtEnd || !isHeld(run)),
  );
}

export interface StillWeekday {
  /** 0 for Monday. */
  readonly weekday: number;
  readonly first: number;
  readonly zeros: number;
}

/** The days of the week on which the price all but never moves, though it mostly does on the others. */
export function stillWeekdays(returns: Float64Array, dates: readonly string[]): StillWeekday[] {
  const days = Array.from({ length: 7 }, (_, weekday) => ({ weekday, first: -1, zeros: 0, count: 0 }));
  returns.forEach((value, t) => {
    const day = days[weekdayOf(dayOf(dates[t]))];
    if (value === value) day.count++;
    if (value === 0 && day.zeros++ === 0) day.first = t;
  });
  const still = days.filter(({ zeros, count }) => zeros >= 8 && zeros >= 0.95 * count);
  const rest = days.filter((day) => !still.includes(day));
  const excess = rest.reduce((sum, { zeros, count }) => sum + count - 2 * zeros, 0);
  return excess > 0 ? still : [];
}
