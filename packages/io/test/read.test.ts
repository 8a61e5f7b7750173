import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LogvolError } from '@logvol/core';
import { onRealData, shared, withoutShared } from '#testing';
import { formatCsv, inspectSeries, readSeries, readTable } from '../src';

const raw = async (input, options = {}) => {
  const { series, dates } = await readSeries(input, { as: 'levels', ...options });
  return { name: series[0].name, values: [...series[0].returns], dates };
};
const days = ['2024-01-12', '2024-01-15', '2024-01-16'];
const withDates = (cells) => `date;close\n${cells.map((cell, i) => `${cell};${i + 1},5`).join('\n')}`;
const withValues = (cells) => `date\tv\n${cells.map((cell, i) => `${days[i]}\t${cell}`).join('\n')}`;

describe('layout', () => {
  it.each([
    [
      'titles and a footer',
      'Prices, daily\nSource,Bank\n\nDate,Close\n2024-01-12,1.5\n2024-01-15,2.5\nTotal,4',
    ],
    ['a dated title', '2024-02-01,\nDate,Close\n2024-01-12,1.5\n2024-01-15,2.5\n'],
    ['a row of units', 'Date,Close\n,USD\n2024-01-12,1.5\n2024-01-15,2.5\n'],
    ['a sep= line', 'sep=|\rDate|Close|\r2024-01-15|2.5|\r2024-01-12|1.5|\r'],
    ['blanks between cells', 'Date   Close\n2024-01-12  1,5\n2024-01-15  2,5\n'],
    ['unnamed row numbers', '"Date" "Close"\n"1" 2024-01-12 1.5\n"2" 2024-01-15 2.5\n'],
    ['quoted line ends', 'Date,Note,Close\n2024-01-12,"a,\n""b""",1.5\n2024-01-15,5" disk,2.5\n'],
  ])('finds the table with %s', async (_, text) => {
    expect(await raw(text)).toEqual({ name: 'Close', values: [1.5, 2.5], dates: days.slice(0, 2) });
  });

  it('joins header rows where names repeat', async () => {
    const table = await readTable(
      'Price,Close,Close\nTicker,A,B\nDate,,\n2024-01-12,1.5,2\n2024-01-15,2.5,3',
    );
    expect(table.columns).toEqual(['Date', 'Close A', 'Close B']);
  });

  it('reads one column of decimal commas as one column', async () => {
    expect((await raw('r\n0,25\n-1,5\n""\n2,75\n')).values).toEqual([0.25, -1.5, NaN, 2.75]);
  });

  it('guesses a Cyrillic code page from the header', async () => {
    const text = 'Дата;Открытие;Закрытие\n2024-01-12;1,5;2,5\n2024-01-15;1,5;2,6';
    const bytes = Uint8Array.from(text, (letter) => letter.charCodeAt(0) - (letter >= 'А' ? 0x350 : 0));
    expect((await raw(bytes)).name).toBe('Закрытие');
  });

  it('decodes UTF-16 and Windows-1252', async () => {
    expect((await raw(Buffer.from('Kurs €\n1.5\n2.5', 'utf16le'))).name).toBe('Kurs €');
    expect((await raw(Buffer.from('Kurs \x80\n1.5\n2.5', 'latin1'))).name).toBe('Kurs €');
  });
});

describe('cells', () => {
  it.each([
    [
      ['$1,234.50', '(2.5)', '−3%'],
      [1234.5, -2.5, -3],
    ],
    [
      ['1.234,5 €', '1 000', 'N/A'],
      [1234.5, 1000, NaN],
    ],
    [
      ["1'234.5", '1,23,456.5', '-'],
      [1234.5, 123456.5, NaN],
    ],
  ])('reads the numbers %j', async (cells, values) => {
    expect((await raw(withValues(cells))).values).toEqual(values);
  });

  it('takes the decimal mark from another column', async () => {
    const text = 'Data,Último,Var%\n12.01.2024,119.380,"-0,11%"\n15.01.2024,119.500,"0,10%"';
    expect((await raw(text)).values).toEqual([119380, 119500]);
  });

  it.each([
    [['1/12/24', '1/15/24', '1/16/24']],
    [['12-Jan-24', '15-Jan-24', '16-Jan-24']],
    [['12 janvier 2024', '15 janvier 2024', '16 janvier 2024']],
    [['Friday, January 12, 2024', 'Monday, January 15, 2024', 'Tuesday, January 16, 2024']],
    [['2024年1月12日', '2024年1月15日', '2024年1月16日']],
    [['٢٠٢٤/٠١/١٢', '٢٠٢٤/٠١/١٥', '٢٠٢٤/٠١/١٦']],
    [['20240112', '20240115', '20240116']],
    [['45303', '45306', '45307']],
    [['1705017600', '1705276800', '1705363200']],
    [days.map((day) => `${day} 00:00:00+09:00`)],
  ])('reads the dates %j', async (cells) => {
    expect((await raw(withDates(cells))).dates).toEqual(days);
  });

  it('reads months as spreadsheets abbreviate them', async () => {
    expect((await raw(withDates(['Dec-99', 'Jan-00']))).dates).toEqual(['1999-12-01', '2000-01-01']);
  });

  it('keeps the repeated autumn hour in order', async () => {
    const times = ['01:30', '02:00', '02:30', '02:00', '02:30', '03:00'].map((time) => `2021-10-31 ${time}`);
    expect((await raw(withDates(times))).values).toEqual([1.5, 2.5, 3.5, 4.5, 5.5, 6.5]);
  });
});

describe('refusals', () => {
  it.each([
    ['ambiguous-date', 2, withDates(['01/02/2024', '01/03/2024', '01/04/2024'])],
    ['ambiguous-number', 2, withValues(['1,234', '1,240', '1,250'])],
    ['ambiguous-number', 3, withValues(['1.2345', '1,240', '1.2511'])],
    ['bad-value', 4, withDates(['2024-01-12', '2024-01-15', '2024-01-1x'])],
    ['bad-value', 2, 'r\n#DIV/0!\n0.5\n-0.25\n0.1'],
    ['bad-value', 5, 'r\n0.1\n0.5\n-0.25\ninf'],
    ['bad-value', 2, 'date,close\n2024-01-12,101,5\n2024-01-15,102,25'],
    ['bad-value', 2, 'date,close,volume\n2024-01-12,1.6K,5\n2024-01-15,1.7K,7'],
    ['bad-value', 2, 'time,close\n09:32,1.5\n09:31,1.6\n09:30,1.7'],
    ['duplicate-date', 3, withDates([days[0], days[0], days[1]])],
    ['non-positive-price', 3, 'close\n1\n0\n2'],
  ])('gives %s on line %i (case %#)', async (code, line, text) => {
    await expect(readSeries(text)).rejects.toMatchObject({ code, line });
  });
});

describe('returns', () => {
  const text = `date,close,v\n2024-01-11,-1,6\n${days[0]},100,7\n${days[1]},,8\n${days[2]},110,9`;

  it('runs from the last known price, and selects by the return’s own date', async () => {
    const set = await readSeries(text, { from: days[2], x: ['V'] });
    expect(set.series[0].returns[0]).toBeCloseTo(100 * Math.log(1.1), 10);
    expect([set.dates, [...set.series[0].prices], [...set.x.V]]).toEqual([[days[2]], [110], [9]]);
  });

  it('uses only the dates on which every column has a price', async () => {
    const { series } = await readSeries(text, { column: ['close', 3], returns: 'diff' });
    expect(series.map(({ returns }) => [...returns])).toEqual([
      [101, 10],
      [1, 2],
    ]);
  });
});

it('writes NaN as an empty cell, and text so that it is no formula', () => {
  const csv = formatCsv([
    { name: '=a', values: [-1, NaN] },
    { name: 'b', values: ['x,"y"', '@z'] },
  ]);
  expect([...csv].join('')).toBe(`'=a,b\n-1,"x,""y"""\n,'@z\n`);
});

describe('properties', () => {
  const form = fc.record({
    cents: fc.array(fc.integer({ min: 1, max: 1e9 }), { minLength: 35, maxLength: 60 }),
    start: fc.integer({ min: -5000, max: 25_000 }),
    separator: fc.constantFrom(',', ';', '\t', '|'),
    locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
    date: fc.constantFrom('$1-$2-$3', '$3.$2.$1', '$2/$3/$1', '$3/$2/$1', '$1$2$3'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    title: fc.boolean(),
    newestFirst: fc.boolean(),
  });
  const write = ({ cents, start, separator, locale, date, end, title, newestFirst }) => {
    const dates = cents.map((_, i) => new Date((start + i) * 864e5).toISOString().slice(0, 10));
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
    const rows = cents.map((c, i) => [dates[i].replace(/(.+)-(.+)-(.+)/, date), format.format(c / 100)]);
    const lines = [['Date', 'Close'], ...(newestFirst ? rows.reverse() : rows)].map((row) =>
      row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator),
    );
    return { dates, text: (title ? ['Export of 2024', '', ...lines, 'Source: a bank'] : lines).join(end) };
  };

  it('reads back a series written in any mix of forms', () =>
    fc.assert(
      fc.asyncProperty(form, async (spec) => {
        const { dates, text } = write(spec);
        expect(await raw(text)).toEqual({ name: 'Close', dates, values: spec.cents.map((c) => c / 100) });
      }),
      { numRuns: 100 },
    ));

  it('answers damaged bytes with finite returns or a coded error', () =>
    fc.assert(
      fc.asyncProperty(
        form,
        fc.array(fc.tuple(fc.nat(), fc.nat(255))),
        fc.nat(1500),
        async (spec, edits, length) => {
          const bytes = Buffer.from(write(spec).text).subarray(0, length);
          for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
          const result = await readSeries(bytes).catch((error) => error);
          if (result instanceof Error) expect(result).toBeInstanceOf(LogvolError);
          else expect(result.series[0].returns.some(Number.isFinite)).toBe(true);
        },
      ),
      { numRuns: 150 },
    ));
});

describe.skipIf(withoutShared)(onRealData('price files'), () => {
  it.each([
    ['sp500.csv', {}, 'prices', 5031, '1999-01-04'],
    ['wti.csv', {}, 'prices', 10226, '1986-01-02'],
    ['ecb-rates.csv', { column: 'usd' }, 'prices', 6983, '1999-01-04'],
    ['dk2-daily.csv', { column: 'base' }, 'prices', 2118, '2017-01-01'],
    ['dk2-hourly.csv', { column: 5, time: 'HourDK' }, 'prices', 50831, '2017-01-01T00:00:00'],
    ['dem-gbp.txt', {}, 'returns', 1974, null],
    ['dow29.csv', { column: 29 }, 'returns', 2785, null],
    ['exports/bundesbank_usd.csv', {}, 'prices', 1050, '1999-01-04'],
  ])('reads %s', async (file, options, kind, observations, date) => {
    const table = await readTable(readFileSync(shared(`data/${file}`)));
    expect(inspectSeries(table, options)).toMatchObject({ kind, observations, first: { date } });
  });
});
