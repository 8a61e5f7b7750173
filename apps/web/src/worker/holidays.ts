import { loadHolidays, LogvolError, readHolidays } from '@logvol/toolkit';
import { isCountry } from '@logvol/toolkit/internal';

let last: { text: string; days: string[] } | undefined;

/** The days of a country, or of a list of dates. A country's rules are loaded only here. */
export async function holidaysOf(text: string): Promise<string[]> {
  if (last?.text === text) return last.days;
  try {
    last = {
      text,
      days: await (isCountry(text) ? loadHolidays(text) : readHolidays(text, { name: 'the list' })),
    };
    return last.days;
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, error, { option: 'holidays' });
  }
}
