export const hourMs = 3_600_000;
export const dayMs = 86_400_000;

const monthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Milliseconds from 1970 to the start of a calendar day; NaN if there is no such day. */
export function dayStart(year: number, month: number, day: number): number {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const exists = year >= 1000 && year <= 9999 && day >= 1 && day <= monthLengths[month - 1] + (leap ? 1 : 0);
  return exists ? Date.UTC(year, month - 1, day) : NaN;
}

function two(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

function zoneText(minutes: number): string {
  const size = Math.abs(minutes);
  return size === 0 ? 'Z' : `${minutes < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
}

/** Writes clock readings as ISO text. It remembers the current month, so a run of dates costs little. */
export function isoWriter(withTime: boolean): (clock: number, offset: number) => string {
  let [monthStart, monthEnd, prefix] = [0, 0, ''];
  return (clock, offset) => {
    if (clock < monthStart || clock >= monthEnd) {
      const date = new Date(Math.floor(clock));
      monthStart = Date.UTC(date.getUTCFullYear(), date.getUTCMonth());
      monthEnd = Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1);
      prefix = `${date.getUTCFullYear()}-${two(date.getUTCMonth() + 1)}-`;
    }
    const elapsed = Math.floor(clock - monthStart);
    const day = two(Math.floor(elapsed / dayMs) + 1);
    if (!withTime) return prefix + day;
    const seconds = Math.floor((elapsed % dayMs) / 1000);
    const fraction = elapsed % 1000 === 0 ? '' : `.${String(elapsed % 1000).padStart(3, '0')}`;
    const zone = Number.isNaN(offset) ? '' : zoneText(offset);
    const [hour, minute] = [two(Math.floor(seconds / 3600)), two(Math.floor(seconds / 60) % 60)];
    // Joining makes one flat string; adding would keep all the pieces in memory.
    return [prefix, day, 'T', hour, ':', minute, ':', two(seconds % 60), fraction, zone].join('');
  };
}
