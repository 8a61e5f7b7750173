/** How a format shows a number of days: as a date, a time of day or a length of time. */
export type Shows = 'date' | 'clock' | 'elapsed';

/** What a number format shows, from its code or else its built-in number. Null for a plain number. */
export function formatShows(id: number, code: string | undefined): Shows | null {
  if (code === undefined) {
    if (/^(4[5-7]|7[89]|80)$/.test(String(id))) return 'elapsed';
    if (/^(1[89]|2[01]|3[23]|7[56])$/.test(String(id))) return 'clock';
    return /^(1[4-7]|2[27-9]|3[0-6]|5[0-8]|7[1-7]|81)$/.test(String(id)) ? 'date' : null;
  }
  const plain = code.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(plain)) return 'elapsed';
  const bare = plain.replace(/\[[^\]]*\]/g, '').replace(/s[.,]0+/gi, 's');
  if (/[0#]|general|standard/i.test(bare)) return null;
  if (/[dy]/i.test(bare)) return 'date';
  if (/h/i.test(bare)) return 'clock';
  if (/s/i.test(bare)) return 'elapsed';
  return /m/i.test(bare) ? 'date' : null;
}
