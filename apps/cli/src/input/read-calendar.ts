import { existsSync } from 'node:fs';
import { LogvolError } from '@logvol/core';
import { loadHolidays, readHolidays, type SeriesSet } from '@logvol/toolkit';
import { isCountry } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { readInput } from './read-input';

/** A saved model keeps a country's holidays for so many years after its data. */
const YEARS_AHEAD = 30;

const namesCountry = (text: string): boolean => isCountry(text) && !existsSync(text);

/** The days of --holidays. A country's are those of the years around the `dates`, if they are known. */
export async function chosenHolidays(
  { holidays }: Flags,
  dates?: readonly string[],
): Promise<string[] | undefined> {
  if (typeof holidays !== 'string') return undefined;
  if (!namesCountry(holidays)) {
    const { name, content } = await readInput(holidays);
    return readHolidays(content, { name });
  }
  const year = (date = '', ahead = 0): number =>
    Math.min(Math.max(Number(date.slice(0, 4)) + ahead, 1900), 2200);
  return loadHolidays(holidays, dates && { from: year(dates[0], -1), to: year(dates.at(-1), YEARS_AHEAD) });
}

/** The series with the days of --holidays, or else with those that a saved model kept. */
export async function withHolidays(
  set: SeriesSet,
  flags: Flags,
  kept?: readonly string[],
): Promise<SeriesSet> {
  if (flags.holidays === undefined) return kept ? { ...set, holidays: kept } : set;
  if (set.dates === null) {
    const message = `--holidays needs dates, and none were found in ${set.file}. Leave it out, or name their column with --time.`;
    throw new LogvolError('invalid-option', message, { option: 'holidays' });
  }
  const reason = namesCountry(String(flags.holidays)) ? 'its public holidays, by date-holidays' : 'as asked';
  const choice = { what: 'holidays', value: String(flags.holidays), reason, option: 'holidays' };
  return { ...set, holidays: await chosenHolidays(flags, set.dates), choices: [...set.choices, choice] };
}
