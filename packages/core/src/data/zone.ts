import { invalidOption } from '../options/check';
import { DAY, secondsOf } from './iso';

/** The seconds by which a zone's clocks are ahead of UTC, at a time in seconds since 1970. */
export type Offsets = (seconds: number) => number;

/** No zone changes its clocks twice within this span. */
const STEADY = 14 * DAY;

const zones = new Map<string, Offsets>();

/** The offsets of a zone such as `Europe/Copenhagen`, from the platform's own rules. */
export function offsetsOf(zone: string): Offsets {
  let offsets = zones.get(zone);
  if (offsets) return offsets;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    throw invalidOption(
      'zone',
      `"${zone}" is not a known time zone. Give a name such as Europe/Copenhagen or UTC.`,
    );
  }
  const known = new Map<number, number>();
  const exact: Offsets = (seconds) => {
    if (!known.has(seconds)) {
      const [tail = ''] = /[+-]\d\d:\d\d/.exec(format.format(seconds * 1000).replace('−', '-')) ?? [];
      known.set(seconds, 0 - secondsOf(`1970-01-01T00:00${tail}`));
    }
    return known.get(seconds) ?? NaN;
  };
  // Halves the span around the time until both of its ends agree. Clocks change on a whole quarter hour.
  let [from, to, offset] = [0, 0, 0];
  offsets = (seconds) => {
    for (let span = STEADY; !(seconds >= from && seconds < to); span = 900 * Math.floor(span / 1800)) {
      const start = span * Math.floor(seconds / span);
      if (span > 900 && exact(start) !== exact(start + span)) continue;
      [from, to, offset] = [start, start + span, exact(start)];
      break;
    }
    return offset;
  };
  zones.set(zone, offsets);
  return offsets;
}

/** An offset as ISO times end in it. */
function offsetText(offset: number): string {
  const size = new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16);
  return offset === 0 ? 'Z' : (offset < 0 ? '-' : '+') + size;
}

/** The time of day in an ISO date, with the mark before it and without the offset. */
export const clockOf = (date: string): string => /^[T ][\d:.]+/.exec(date.slice(10))?.[0] ?? '';

/** The instant at which a zone's clocks read `clock`. Of the two in a repeated hour, it is the first that follows `after`. */
export function instantOf(clock: number, offsets: Offsets, after: number): number {
  const early = clock - offsets(clock - DAY);
  const late = clock - offsets(clock + DAY);
  if (early === late) return early;
  const fits = (instant: number): boolean => instant + offsets(instant) === clock;
  return fits(late) && !(fits(early) && early > after) ? late : early;
}

/**
 * Times as a zone's clocks show them, with their offsets. One without an offset is on those clocks already, and a day
 * stays as it is. `before` is the date that they follow.
 */
export function inZone(dates: readonly string[], zone: string, before?: string | null): string[] {
  const offsets = offsetsOf(zone);
  let last = before ? secondsOf(before) : -Infinity;
  let [offset, tail] = [0, 'Z'];
  return dates.map((date) => {
    const seconds = typeof date === 'string' && date.length > 10 ? secondsOf(date) : NaN;
    if (seconds !== seconds) return date;
    const isMarked = date.endsWith(tail) || /[Z+-]/.test(date.slice(11));
    last = isMarked ? seconds : instantOf(seconds, offsets, last);
    if (offsets(last) !== offset) tail = offsetText((offset = offsets(last)));
    if (date.endsWith(tail)) return date;
    return (
      new Date(Math.round((last + offset) * 1000))
        .toISOString()
        .slice(0, Math.min(10 + clockOf(date).length, 23)) + tail
    );
  });
}
