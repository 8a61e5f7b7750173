import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LogvolError } from '@logvol/core';
import { readSeries } from '../src';
import { workbook, zip } from './workbook';

const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const dateForms = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${+m}/${+d}/${y}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${months[m - 1]} ${+d}, ${y}`,
  (y, m, d) => `${y}年${+m}月${+d}日`,
  (y, m, d) => `${y}-${m}-${d}T00:00:00+09:00`,
  (y, m, d) => String(Date.UTC(y, m - 1, d) / 1000),
  (y, m, d) => String(Date.UTC(y, m - 1, d) / 864e5 + 25569),
];
const inLocale = (locale, options = {}) =>
  new Intl.NumberFormat(locale, { minimumFractionDigits: 2, ...options }).format;
const numberForms = [
  String,
  ...['en', 'de', 'fr', 'sv', 'de-CH', 'en-IN'].map((locale) => inLocale(locale)),
  inLocale('en', { style: 'currency', currency: 'USD', currencySign: 'accounting' }),
  inLocale('de', { style: 'currency', currency: 'EUR' }),
];
const encodings = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
];

const file = fc
  .record({
    start: fc.integer({ min: 4000, max: 22_000 }),
    cents: fc.array(fc.integer({ min: -1e8, max: 1e9 }), { minLength: 35, maxLength: 60 }),
    gap: fc.constantFrom('', 'NA', '#N/A', 'null', '.', '-'),
    date: fc.constantFrom(...dateForms),
    number: fc.constantFrom(...numberForms),
    names: fc.constantFrom(['Date', 'Close'], ['DATUM', 'Schlusskurs'], ['日付', '終値'], ['Дата', 'Цена']),
    format: fc.constantFrom(',', ';', '\t', '|', 'records', 'lines', 'columns', 'keyed', 'workbook'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    notes: fc.boolean(),
    newestFirst: fc.boolean(),
    encode: fc.constantFrom(...encodings),
    pack: fc.constantFrom(
      (bytes) => bytes,
      (bytes) => gzipSync(bytes),
      (bytes) => zip({ prices: bytes }),
    ),
  })
  .map(({ start, cents, gap, date, number, names, format, end, notes, newestFirst, encode, pack }) => {
    const dates = cents.map((_, t) => new Date((start + t) * 864e5).toISOString().slice(0, 10));
    const values = cents.map((value, t) => (t === 7 ? NaN : value / 100));
    const rows = dates.map((day, t) => [date(...day.split('-')), t === 7 ? gap : number(values[t])]);
    if (newestFirst) rows.reverse();
    const table = notes ? [['Daily prices'], [], names, ...rows, ['Source: an exchange']] : [names, ...rows];
    const records = rows.map(([day, value]) => ({ [names[0]]: day, [names[1]]: value }));
    const json = (data) => JSON.stringify(notes ? { status: 'ok', result: { data } } : data);
    const quoted = (cell) => (cell.includes(format) ? `"${cell}"` : cell);
    const text =
      {
        records: json(records),
        lines: records.map((record) => JSON.stringify(record)).join('\n'),
        columns: json(Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]))),
        keyed: json(Object.fromEntries(rows.map(([day, value]) => [day, { [names[1]]: value }]))),
      }[format] ?? table.map((row) => row.map(quoted).join(format)).join(end);
    return {
      text,
      dates,
      values,
      bytes: pack(format === 'workbook' ? workbook({ Data: table }) : encode(text)),
    };
  });

it(
  'reads back a random series written in a random mix of forms',
  () =>
    fc.assert(
      fc.asyncProperty(file, async ({ bytes, dates, values }) => {
        const set = await readSeries(bytes, { as: 'levels' });
        expect(set.dates.map((date) => date.slice(0, 10))).toEqual(dates);
        expect([...set.series[0].returns]).toEqual(values);
      }),
      { numRuns: 300 },
    ),
  60_000,
);

it(
  'answers damaged bytes with a result or a coded error',
  { tags: ['slow'] },
  () =>
    fc.assert(
      fc.asyncProperty(
        file,
        fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.nat(255), { maxLength: 3 })), { maxLength: 4 }),
        fc.option(fc.nat(), { freq: 2 }),
        async ({ bytes }, edits, cut) => {
          const damaged = [...bytes];
          for (const [at, removed, added] of edits) damaged.splice(at % damaged.length, removed, ...added);
          const input = Uint8Array.from(cut === null ? damaged : damaged.slice(0, cut % damaged.length));
          const answer = await readSeries(input, { as: 'levels' }).catch((error) => error);
          if (answer instanceof Error) expect(answer).toBeInstanceOf(LogvolError);
          else expect(answer.series[0].returns.some(Number.isFinite)).toBe(true);
        },
      ),
      { numRuns: 500 },
    ),
  60_000,
);
