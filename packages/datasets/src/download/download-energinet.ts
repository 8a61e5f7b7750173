import { check, named, say } from '@logvol/core/internal/options';
import { addDays, addressOf, checkOptions, codesOf, daysOf, refuse } from './check-request';
import { failure, fetchAnswer, Setback } from './fetch-answer';
import { toWide, type Quote } from './to-wide';
import type { Download, EnerginetOptions } from './types';

/** A data set's name, and those of its fields. */
type DataSet = Readonly<Record<'name' | 'utc' | 'local' | 'price', string>>;

const hourly: DataSet = { name: 'Elspotprices', utc: 'HourUTC', local: 'HourDK', price: 'SpotPriceEUR' };
const quarterly: DataSet = {
  name: 'DayAheadPrices',
  utc: 'TimeUTC',
  local: 'TimeDK',
  price: 'DayAheadPriceEUR',
};

/** The first Danish day of the quarter-hourly set. */
const switchDay = '2025-10-01';

/** Energinet is reported to allow one request a minute for a data set. */
const habits = { rateLimit: 60 };

function unknown(): Error {
  return failure(say`The answer is not a list of Energinet's prices. Check any ${named('baseUrl')}, or try again
    later.`);
}

function clockOf(time: unknown): number {
  return typeof time === 'string' && /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?$/.test(time)
    ? Date.parse(`${time}Z`)
    : NaN;
}

/** The Danish time carries its offset, which tells apart the two passes through autumn's repeated hour. */
function toQuote(record: Record<string, unknown> | null, set: DataSet): Quote {
  const { PriceArea: name, [set.utc]: utc, [set.local]: local, [set.price]: price } = record ?? {};
  const offset = (clockOf(local) - clockOf(utc)) / 3_600_000;
  if (typeof name !== 'string' || ![1, 2].includes(offset) || !(price === null || Number.isFinite(price)))
    throw unknown();
  const date = `${String(local).slice(0, 16)}:00+0${offset}:00`;
  return { name: name.toUpperCase(), date, value: price === null ? NaN : Number(price) };
}

function parsePrices(text: string, set: DataSet): Quote[] {
  if (!/^\s*(\{|$)/.test(text)) throw unknown();
  let answer: { total?: unknown; records?: unknown };
  try {
    answer = JSON.parse(text) as typeof answer;
  } catch {
    throw new Setback('the answer was cut off');
  }
  const { total, records } = answer;
  if (typeof total !== 'number' || !Array.isArray(records)) throw unknown();
  if (records.length < total)
    throw new Setback(`the answer was cut off at ${records.length} of ${total} rows`);
  return records.map((record: Record<string, unknown> | null) => toQuote(record, set));
}

/** A kept answer that is missing or damaged is fetched again. */
function keptPrices(text: string | undefined, set: DataSet): Quote[] | undefined {
  try {
    return text === undefined ? undefined : parsePrices(text, set);
  } catch {
    return undefined;
  }
}

/** Energinet's day-ahead prices in Danish time: by the hour to September 2025, and by the quarter hour since. */
export async function downloadEnerginet(options: EnerginetOptions): Promise<Download> {
  checkOptions('downloadEnerginet', options, {
    area: check.asGiven,
    cache: check.objectWith('a store such as a Map', 'get', 'set'),
  });
  const areas = codesOf(options.area, 'area', /^[A-Z][A-Z\d_-]{1,15}$/, 'DK1,DK2');
  const { from = refuse('from', say`is needed, as in ${named('from', '2024-01-01')}`), to } = daysOf(options);
  const end = to && addDays(to, 1);
  const reachesSwitch = end === undefined || end > switchDay;
  const parts: [DataSet, string, string | undefined][] = [];
  if (from < switchDay) parts.push([hourly, from, reachesSwitch ? switchDay : end]);
  if (reachesSwitch) parts.push([quarterly, from < switchDay ? switchDay : from, end]);

  const answers: Quote[][] = [];
  for (const [set, first, until] of parts) {
    const url = addressOf(options.baseUrl ?? 'https://api.energidataservice.dk', `/dataset/${set.name}`, {
      start: `${first}T00:00`,
      end: until && `${until}T00:00`,
      filter: JSON.stringify({ PriceArea: areas }),
      sort: set.utc,
      limit: '0',
    });
    // Only the hourly set is closed, so only its answer cannot go stale.
    const cache = set === hourly && reachesSwitch ? options.cache : undefined;
    const parse = (text: string): Quote[] => {
      const quotes = parsePrices(text, set);
      if (quotes.length > 0) cache?.set(url.href, text);
      return quotes;
    };
    answers.push(keptPrices(cache?.get(url.href), set) ?? (await fetchAnswer(url, parse, options, habits)));
  }
  return {
    ...toWide(answers.flat(), areas, 'area'),
    unit: 'EUR/MWh',
    credit: 'Source: Energinet (www.energidataservice.dk), CC BY 4.0',
  };
}
