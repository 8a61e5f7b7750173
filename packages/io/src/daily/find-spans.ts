import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { dayMs, hourMs } from '../cells/calendar';
import type { Timeline } from './read-timeline';

/** In time order: how long each price lasts, and the time to the next row, in milliseconds. */
export interface Spans {
  readonly lengths: Float64Array;
  readonly gaps: Float64Array;
}

/** Whether summer time may skip the hour that starts here: a Sunday's small hours, in a week when clocks change. */
function maySkip(clock: number): boolean {
  const date = new Date(clock);
  const day = 100 * (date.getUTCMonth() + 1) + date.getUTCDate();
  const inSeason = (day >= 308 && day <= 314) || (day >= 325 && day <= 407) || (day >= 924 && day <= 1007);
  return inSeason && date.getUTCDay() === 0 && clock % hourMs === 0 && [1, 2, 3].includes(date.getUTCHours());
}

function gapsOf({ rows, dates: { clock }, instants }: Timeline): Float64Array {
  const gaps = new Float64Array(rows.length).fill(dayMs);
  for (let t = 0; t + 1 < rows.length; t++) {
    const [row, next] = [rows[t], rows[t + 1]];
    const gap = instants ? instants[next] - instants[row] : clock[next] - clock[row];
    if (instants) gaps[t] = gap;
    else if (gap <= 0) gaps[t] = gap + hourMs;
    else gaps[t] = gap > hourMs && maySkip(clock[next] - hourMs) ? gap - hourMs : gap;
  }
  return gaps;
}

/**
 * A price lasts until the next, but no longer than the resolution in force, so a hole adds no weight to the price
 * before it. The resolution changes where two gaps in a row, of an hour or less, are equal.
 */
export function findSpans(file: string, timeline: Timeline): Spans {
  const gaps = gapsOf(timeline);
  const isRegular = (gap: number, t: number): boolean => gap <= hourMs && gap === gaps[t + 1];
  let step = gaps.find(isRegular) ?? gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  if (step > hourMs) {
    const message = say`Daily figures need hourly or finer prices, but no two rows of ${file} lie within an hour.
      Name the column of the times with ${named('time')}, or use the file as it is.`;
    throw new LogvolError('invalid-option', message, { option: 'time' });
  }
  const lengths = gaps.map((gap, t) => {
    if (isRegular(gap, t)) step = gap;
    return Math.min(gap, step);
  });
  return { lengths, gaps };
}
