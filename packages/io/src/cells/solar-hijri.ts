import { dayMs } from './calendar';
import { plainText } from './plain-text';

/** A date whose year, from 1300 to 1499, is that of a Hijri calendar. */
export interface HijriDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** What follows the day, such as a time. */
  readonly rest: string;
}

/** The solar calendar reaches this year in 2041, and the lunar one passed it in 1999. */
export const firstLunarYear = 1420;

export function hijriDate(cell: string): HijriDate | null {
  if (/^(19|20)\d\d-/.test(cell)) return null;
  const text = plainText(cell);
  const yearFirst =
    /^(1[34]\d\d)[-/.](\d\d?)[-/.](\d\d?)([ T].*)?$/.exec(text) ??
    /^(1[34]\d\d)(\d\d)(\d\d)(?:\.0+)?( .*)?$/.exec(text);
  const match = yearFirst ?? /^(\d\d?)[-/.](\d\d?)[-/.](1[34]\d\d)( .*)?$/.exec(text);
  if (!match) return null;
  const [year, day] = yearFirst ? [+match[1], +match[3]] : [+match[3], +match[1]];
  return { year, month: +match[2], day, rest: match.at(4) ?? '' };
}

/** Writes Solar Hijri dates as ISO days of the Gregorian calendar; null if there is no such day. */
export function solarHijriWriter(): (date: HijriDate) => string | null {
  const format = new Intl.DateTimeFormat('en-u-ca-persian-nu-latn', { day: 'numeric', timeZone: 'UTC' });
  const starts = new Map<number, number>();
  const newYear = (year: number): number => {
    let start = starts.get(year);
    if (start === undefined) {
      // 1 April always lies in the first month.
      const april = Date.UTC(year + 621, 3, 1);
      starts.set(year, (start = april - (parseInt(format.format(april)) - 1) * dayMs));
    }
    return start;
  };
  // Six months of 31 days, then months of 30, of which the last ends with the year.
  return ({ year, month, day }) => {
    if (month < 1 || month > 12 || day < 1 || day > (month <= 6 ? 31 : 30)) return null;
    const clock = newYear(year) + (30 * (month - 1) + Math.min(month - 1, 6) + day - 1) * dayMs;
    return clock < newYear(year + 1) ? new Date(clock).toISOString().slice(0, 10) : null;
  };
}
