import { nextDates, type Warning } from '@logvol/core';
import { dayOf, periodOf } from '@logvol/core/internal/data';
import { named, say, type Words } from '@logvol/core/internal/options';
import { dayMs, hourMs, isoWriter } from '../cells/calendar';
import type { DateColumn } from '../columns/read-dates';
import type { Period } from '../types';
import { periodAt } from './last-of-period';
import type { Selection } from './selection';

/** How many of the latest steps or days show what is usual, and the fewest that can. */
const [RECENT, FEWEST] = [60, 8];
/** A step under this share of the usual one is short. A holiday takes less from a week, and February from a month. */
const SHORT = 0.8;

const median = (values: readonly number[]): number => Float64Array.from(values).sort()[values.length >> 1];

/** The latest rows that pass a test, oldest first. The test meets them newest first, with the row kept before. */
function latestRows(rows: Uint32Array, keeps: (row: number, later?: number) => boolean): number[] {
  const kept: number[] = [];
  for (let t = rows.length - 1; t >= 0 && kept.length <= RECENT; t--) {
    if (keeps(rows[t], kept.at(-1))) kept.push(rows[t]);
  }
  return kept.reverse();
}

const partial = (cause: string, fix: Words): Warning[] => [
  {
    code: 'partial-period',
    ...say`${cause} The model takes it as a whole period, which tends to understate the next volatility.
      ${fix}`,
  },
];

/** Warns if the last observation follows the one before it much sooner than is usual in a regular series. */
export function shortLastStep({ columns, dates, rows, kind, inRange }: Selection): Warning[] {
  if (!dates || kind === 'levels') return [];
  const recent = latestRows(
    rows,
    (row) => inRange(row) && columns.every(({ values }) => !Number.isNaN(values[row])),
  );
  if (recent.length <= FEWEST) return [];
  const instant = (row: number): number => dates.clock[row] - (dates.offsets?.[row] || 0) * 60_000;
  const steps = recent.slice(1).map((row, t) => instant(row) - instant(recent[t]));
  const usual = median(steps);
  const period = (['month', 'week', 'day'] as const).find(
    (_, i) => Math.abs(usual / dayMs / [30.4, 7, 1][i] - 1) < 0.1,
  );
  const isShort = steps.map(
    (step, t) =>
      (step > 0 && step < SHORT * usual) ||
      (period !== undefined && periodAt(dates, recent[t], period) === periodAt(dates, recent[t + 1], period)),
  );
  if (!isShort.pop() || isShort.filter(Boolean).length > isShort.length / 20) return [];
  const [before, last] = recent.slice(-2).map((row) => dates.iso(row));
  return partial(
    `The last observation, ${last}, follows ${before} by less than the usual ${period ?? 'step'}: it may be a live quote.`,
    say`Remove its row, or give ${named('to', before.slice(0, 19))}.`,
  );
}

/** Whether the last of these days' closing rows is an hour or more earlier in its day than is usual. */
function closesEarly(dates: DateColumn, days: readonly number[]): boolean {
  const time = (row: number): number => dates.clock[row] - periodAt(dates, row, 'day') * dayMs;
  const last = days[days.length - 1];
  const earlier = days.slice(0, -1);
  // Markets that run through the night close early on Fridays.
  const alike = earlier.filter(
    (row) => (periodAt(dates, last, 'day') - periodAt(dates, row, 'day')) % 7 === 0,
  );
  const usual = median((alike.length > 2 ? alike : earlier).map(time));
  return time(last) <= usual - hourMs;
}

/** Warns if the last of the periods that `every` made of a selection has not ended. */
export function unfinishedPeriod(whole: Selection, byPeriod: Selection, every: Period): Warning[] {
  const { dates, rows, columns, kind, inRange } = whole;
  const last = byPeriod.rows.at(-1);
  if (!dates || kind === 'levels' || last === undefined || !inRange(last)) return [];
  const days = latestRows(rows, (row, later) =>
    later === undefined
      ? row === last
      : periodAt(dates, row, 'day') < periodAt(dates, later, 'day') &&
        columns.some(({ values }) => !Number.isNaN(values[row])),
  );
  if (days.length <= FEWEST) return [];
  const write = isoWriter(false);
  const [next] = nextDates(
    days.map((row) => write(dates.clock[row], NaN)),
    1,
  );
  const goesOn = periodOf(dayOf(next), every) === periodAt(dates, last, every);
  if (!goesOn && !closesEarly(dates, days)) return [];
  const before = byPeriod.rows.at(-2);
  return partial(
    `The last ${every} has prices only up to ${dates.iso(last)}, so unless the market closed early, its return is unfinished.`,
    before === undefined
      ? 'Wait for its end.'
      : say`To leave it out, give ${named('to', write(dates.clock[before], NaN))}.`,
  );
}
