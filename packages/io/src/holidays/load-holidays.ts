import { LogvolError } from '@logvol/core';
import { check, invalidOption, readOptions } from '@logvol/core/internal/options';
import type Holidays from 'date-holidays';
import { dayMs, isoWriter } from '../cells/calendar';
import { list, quote } from '../phrases';

/** The years of `loadHolidays`, both included. */
export interface HolidayYears {
  /** 1970 by default. */
  readonly from?: number;
  /** 2070 by default. */
  readonly to?: number;
}

const year = check.wholeNumber(1900, 2200);

async function loadRules(): Promise<typeof Holidays> {
  try {
    const loaded = await import('date-holidays');
    // Node hands a CommonJS build over whole, with the class one level down.
    return (loaded.default as unknown as Partial<typeof loaded>).default ?? loaded.default;
  } catch {
    const message =
      'Holidays by country need the package date-holidays. Install it, or give the holidays as dates.';
    throw new LogvolError('invalid-option', message, { option: 'holidays' });
  }
}

/**
 * The public holidays of a country, such as `DK`, or of a part of one, such as `DE-BY`, as ISO days. The rules are those
 * of the package date-holidays, which is loaded at the first call.
 */
export async function loadHolidays(country: string, years: HolidayYears = {}): Promise<string[]> {
  const [code, ...parts] = check.text(country, 'holidays').toUpperCase().split('-');
  const { from = 1970, to = 2070 } = readOptions('loadHolidays', years, { from: year, to: year });
  if (from > to) throw invalidOption('from', `is ${from}, which is after ${to}. Swap them.`);
  const Rules = await loadRules();
  const rules = new Rules();
  const countries = rules.getCountries('en');
  const part = parts.join('-');
  if (!Object.hasOwn(countries, code)) {
    const meant =
      code === 'UK' ? 'GB' : Object.keys(countries).find((key) => countries[key].toUpperCase() === code);
    const fix = meant ? `Give ${meant}` : 'Give its two-letter code, such as DK, or DE-BY for a part of one';
    throw invalidOption('holidays', `${quote(country)} is not a known country. ${fix}.`);
  }
  const states = Object.keys((rules.getStates(code) as object | undefined) ?? {});
  if (parts.length > 0 && !states.includes(part)) {
    const others = states.length > 0 ? `, or one of its parts: ${list(states, 20)}` : '';
    throw invalidOption(
      'holidays',
      `${quote(country)} is not a known part of ${countries[code]}. Give ${code}${others}.`,
    );
  }
  rules.init(parts.length > 0 ? { country: code, state: part } : { country: code }, { types: ['public'] });
  const write = isoWriter(false);
  const days = new Set<string>();
  for (let own = from; own <= to; own++) {
    for (const { date, start, end } of rules.getHolidays(own)) {
      // A feast may last for days. One that takes up half a day or less is none.
      const length = Math.round((end.getTime() - start.getTime() - 1) / dayMs);
      for (let day = 0; day < length; day++)
        days.add(write(Date.parse(date.slice(0, 10)) + day * dayMs, NaN));
    }
  }
  return [...days].sort();
}
