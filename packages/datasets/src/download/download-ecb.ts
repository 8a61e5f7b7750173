import { LogvolError } from '@logvol/core';
import { check, named, say } from '@logvol/core/internal/options';
import { addressOf, checkOptions, codesOf, daysOf } from './check-request';
import { failure, fetchAnswer, Setback } from './fetch-answer';
import { toWide, type Quote } from './to-wide';
import type { Download, EcbOptions } from './types';

function parseRates(text: string): Quote[] {
  if (text.trim() === '') return [];
  const [header, ...rows] = text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const places = ['CURRENCY', 'TIME_PERIOD', 'OBS_VALUE'].map((name) => header.indexOf(name));
  const unknown = (line: number): Error =>
    failure(
      say`Line ${line} of the answer is not part of a table of ECB rates. Check any ${named('baseUrl')}, or try
        again later.`,
    );
  if (places.includes(-1) && (rows.length > 0 || header[0] !== 'KEY')) throw unknown(1);
  // A rate that has lost its last digits still looks like a rate; only the missing line end gives it away.
  if (!text.endsWith('\n')) throw new Setback('the answer was cut off');
  return rows.map((cells, row) => {
    const [name, date, rate] = places.map((place) => cells[place]);
    const dated = /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(Date.parse(date));
    if (cells.length < header.length || !dated || !/^(\d+(\.\d+)?|NaN|)$/.test(rate)) throw unknown(row + 2);
    return { name, date, value: rate === '' ? NaN : Number(rate) };
  });
}

/** The European Central Bank's daily reference rates, in units of each currency per euro. */
export async function downloadEcb(options: EcbOptions): Promise<Download> {
  checkOptions('downloadEcb', options, { currency: check.asGiven });
  const codes = codesOf(options.currency, 'currency', /^[A-Z]{3}$/, 'USD,GBP');
  const { from, to } = daysOf(options);
  const url = addressOf(
    options.baseUrl ?? 'https://data-api.ecb.europa.eu',
    `/service/data/EXR/D.${codes.map(encodeURIComponent).join('+')}.EUR.SP00.A`,
    { format: 'csvdata', detail: 'dataonly', startPeriod: from, endPeriod: to },
  );
  // The ECB answers 404 whenever it finds nothing, be it for the series or for the period.
  const empty = say`${url.host} has no values for ${codes.join(', ')} in that period, or no such series (status
    404). There are no rates for weekends and holidays. Check ${named('from')}, ${named('to')},
    ${named('currency')} and any ${named('baseUrl')}.`;
  const notFound = from || to ? new LogvolError('too-short', empty, { option: 'currency' }) : undefined;
  const quotes = await fetchAnswer(url, parseRates, options, { notFound });
  return { ...toWide(quotes, codes, 'currency'), unit: 'per euro', credit: 'Source: ECB statistics' };
}
