export const hourMs = 3_600_000;
export const dayMs = 86_400_000;

const monthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Milliseconds from 1970 to the start of a calendar day; NaN if there is no such day. */
export function dayStart(year: number, month: number, day: number): number {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const exists = year >= 1000 && year <= 9999 && day >= 1 && day <= monthLengths[month - 1] + (leap ? 1 : 0);
  if (!exists) return NaN;
  // Years counted from March end in their leap day, and their months follow a line of 30.6 days.
  const y = month > 2 ? year : year - 1;
  const leapDays = (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0);
  return (365 * y + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 719_469) * dayMs;
}

function two(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

const dayTexts = Array.from({ length: 31 }, (_, elapsed) => two(elapsed + 1));

function zoneText(minutes: number): string {
  const size = Math.abs(minutes);
  return size === 0 ? 'Z' : `${minutes < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
}

/** Reuses the text of months and times, so a run of dates costs little. */
function runWriter(withTime: boolean): (clock: number, offset: number) => string {
  let [monthStart, monthEnd, prefix] = [0, 0, ''];
  let [lastDay, dayText] = ['', ''];
  const times = new Map<number, string>();
  return (clock, offset) => {
    if (clock < monthStart || clock >= monthEnd) {
      const date = new Date(Math.floor(clock));
      const year = date.getUTCFullYear();
      const month = date.getUTCMonth();
      monthStart = Date.UTC(year, month);
      monthEnd = Date.UTC(year, month + 1);
      lastDay = '';
      prefix = `${year}-${two(month + 1)}-`;
    }
    const elapsed = Math.floor(clock - monthStart);
    const day = dayTexts[Math.floor(elapsed / dayMs)];
    if (!withTime) return prefix + day;
    const seconds = Math.floor((elapsed % dayMs) / 1000);
    const tail = Number.isNaN(offset) ? '' : zoneText(offset);
    const fraction = elapsed % 1000 === 0 ? '' : `.${String(elapsed % 1000).padStart(3, '0')}`;
    let time = times.get(seconds);
    if (time === undefined) {
      time = [
        'T',
        two(Math.floor(seconds / 3600)),
        ':',
        two(Math.floor(seconds / 60) % 60),
        ':',
        two(seconds % 60),
      ].join('');
      times.set(seconds, time);
    }
    if (day !== lastDay) dayText = prefix + (lastDay = day);
    return dayText + time + fraction + tail;
  };
}

/** Some 45 years of days, as the files of a batch mostly share theirs. A day's slot is its number modulo this. */
const keptDays = 1 << 14;
let kept: { readonly days: Float64Array; readonly texts: string[] } | undefined;

/** Writes clock readings as ISO text. */
export function isoWriter(withTime: boolean): (clock: number, offset: number) => string {
  const write = runWriter(withTime);
  if (withTime) return write;
  kept ??= { days: new Float64Array(keptDays).fill(NaN), texts: new Array<string>(keptDays).fill('') };
  const { days, texts } = kept;
  return (clock, offset) => {
    const day = Math.floor(clock / dayMs);
    const slot = day & (keptDays - 1);
    if (days[slot] !== day) {
      texts[slot] = write(clock, offset);
      days[slot] = day;
    }
    return texts[slot];
  };
}
