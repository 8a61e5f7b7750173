const english = 'january february march april may june july august september october november december'.split(
  ' ',
);
const locales = 'de de-AT fr es it pt nl da sv nb fi pl cs hu ro tr ru uk el id ar he hi'.split(' ');

function fold(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f.]/g, '');
}

function foreignMonths(): ReadonlyMap<string, number> {
  const months = new Map([['mrz', 3]]);
  for (const locale of locales) {
    for (const month of ['long', 'short'] as const) {
      // Some languages inflect the month's name after a day.
      for (const day of [undefined, 'numeric'] as const) {
        const format = new Intl.DateTimeFormat(locale, { month, day, timeZone: 'UTC', calendar: 'gregory' });
        for (let i = 0; i < 12; i++) {
          const parts = format.formatToParts(Date.UTC(2001, i, 15));
          const name = fold(parts.find((part) => part.type === 'month')?.value ?? '');
          if (!months.has(name)) months.set(name, i + 1);
        }
      }
    }
  }
  return months;
}

/** A constant, made at first use because that takes some milliseconds. */
let foreign: ReadonlyMap<string, number> | undefined;

/** 1 to 12 for a month's name or its abbreviation, in English or some twenty other languages; else 0. */
export function monthNumber(word: string): number {
  const lower = word.toLowerCase();
  const index = lower.length < 3 ? -1 : english.findIndex((name) => name.startsWith(lower));
  if (index >= 0) return index + 1;
  foreign ??= foreignMonths();
  return foreign.get(fold(word)) ?? 0;
}
