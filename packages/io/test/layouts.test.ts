import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { commandSurface, worded } from '@logvol/core/internal/options';
import { describe, expect, it } from 'vitest';
import { formatCsv, readSeries } from '../src';

const raw = async (input, options = {}) => {
  const { series, dates, warnings } = await readSeries(input, { as: 'levels', ...options });
  return { name: series[0].name, values: [...series[0].returns], dates, warnings };
};
const failure = (input, options = {}) =>
  readSeries(input, options).then(
    () => null,
    (error) => error,
  );
const day = (t) => new Date(Date.UTC(2021, 0, 4 + t)).toISOString().slice(0, 10);
const count = (n) => Array.from({ length: n }, (_, t) => t);
const prices = count(40).map((t) => 500.25 + ((t * 7) % 11));
const newestFirst = (spell) =>
  ['name,k,close', ...prices.map((price, t) => `A,${spell(day(t), t)},${price}`).reverse()].join('\n');
const dated = (cells) => ['date,close', ...cells.map((cell, t) => `${day(t)},${cell}`)].join('\n');
const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

describe('the order of the rows', () => {
  it.each([
    ['YYYYMMDD', (iso) => iso.replaceAll('-', '')],
    ['YYYYMMDD with thousands marks', (iso) => (+iso.replaceAll('-', '')).toLocaleString('de')],
    ['DDMMYYYY', (iso) => iso.split('-').reverse().join('')],
    ['MMDDYYYY without its zero', (iso) => +(iso.slice(5).replace('-', '') + iso.slice(0, 4))],
  ])('follows %s in any column', async (_, spell) => {
    expect(await raw(newestFirst(spell))).toMatchObject({ values: prices, dates: count(40).map(day) });
  });

  it.each([
    ['seconds', (iso) => Date.parse(iso) / 1000],
    ['day counts', (_, t) => 44_200 + t],
    ['years', (_, t) => 1980 + t],
    ['YYMMDD', (iso) => iso.replaceAll('-', '').slice(2)],
    ['DDMMYY', (iso) => iso.slice(8) + iso.slice(5, 7) + iso.slice(2, 4)],
    ['weeks', (_, t) => `2021-W${t + 1}`],
    ['days without a year', (iso) => `${iso.slice(8)}/${iso.slice(5, 7)}`],
  ])('is not taken on trust beside %s', async (_, spell) => {
    expect(await failure(newestFirst(spell))).toMatchObject({ option: 'time' });
    expect((await raw(newestFirst(spell), { time: 'none' })).values).toEqual(prices.toReversed());
  });

  it('does not take DDMMYY for YYMMDD', async () => {
    const text = newestFirst((iso) => iso.slice(8) + iso.slice(5, 7) + iso.slice(2, 4));
    expect((await raw(text, { time: 'k' })).dates).toEqual(count(40).map(day));
    expect((await raw(text.replace(',k,', ',date,'))).values).toEqual(prices);
  });

  it('keeps the later of two last rows with one price', async () => {
    const rows = ['2021-01-04,1.5,10', '2021-01-05,2.5,11', '2021-01-05,2.5,12'];
    for (const order of [rows, rows.toReversed()]) {
      const text = ['Date,Close,Volume', ...order].join('\n');
      const warnings = [{ code: 'repeated-rows' }];
      expect(await raw(text, { column: 'Volume' })).toMatchObject({ values: [10, 12], warnings });
      expect((await failure(text.replace('2.5,12', '2.6,12'))).code).toBe('duplicate-date');
    }
  });
});

describe('dates', () => {
  it('converts Solar Hijri dates as Intl writes them', async () => {
    const format = new Intl.DateTimeFormat('fa-IR', {
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
      timeZone: 'UTC',
    });
    const run = fc.asyncProperty(
      fc.integer({ min: -15_000, max: 3000 }),
      fc.boolean(),
      async (start, bare) => {
        const days = count(400).map((t) => day(start + t));
        const cells = days.map((iso) => format.format(new Date(iso)).replaceAll('/', bare ? '' : '/'));
        const text = ['date,close', ...cells.map((cell, t) => `${cell},${t}.5`).reverse()].join('\n');
        expect((await raw(text)).dates).toEqual(days);
      },
    );
    await fc.assert(run, { seed: 1, numRuns: 8 });
  });

  it('knows the last day of a leap year, and refuses days that do not exist', async () => {
    const text = (year) =>
      ['date,close', ...[25, 26, 27, 28, 29, 30].map((d) => `${year}/12/${d},${d}.5`)].join('\n');
    expect((await raw(text(1403))).dates.at(-1)).toBe('2025-03-20');
    expect(await failure(text(1402))).toMatchObject({ code: 'bad-value', line: 7 });
    expect((await failure(text(1444))).message).toMatch(/lunar/);
  });

  it.each(['00 - 01|01 - 02|23 - 00', '0-1|1-2|23-24', '00:00–01:00|01:00–02:00|23:00–00:00'])(
    'joins a day with the hours %s, on either side',
    async (ranges) => {
      const rows = [
        ['Day', 'Hours', 'DK1'],
        ...ranges.split('|').map((range, t) => ['13.02.2021', range, `${t},5`]),
      ];
      for (const order of [
        [0, 1, 2],
        [1, 0, 2],
      ]) {
        const { dates } = await raw(rows.map((cells) => order.map((i) => cells[i]).join(';')).join('\n'));
        expect(dates).toEqual(['00', '01', '23'].map((hour) => `2021-02-13T${hour}:00:00`));
      }
    },
  );

  it('does not cut at a decimal comma between tabs', async () => {
    const text = '04/01\t500,25\n05/01\t497,58\n06/01\t502,76\n';
    expect((await failure(text)).message).toMatch(/no year/);
    expect((await raw(text, { time: 'none' })).values).toEqual([500.25, 497.58, 502.76]);
  });
});

describe('printed data frames', () => {
  it.each([
    [
      'a named index',
      '            open  close                 end\nbegin\n2021-01-04   9.5    1.5 2021-01-04 23:59:59\n2021-01-05   8.5    2.5 2021-01-05 23:59:59',
    ],
    [
      'a blank in a name',
      '            Open  Adj Close\n2021-01-04   9.5        1.5\n2021-01-05   8.5        2.5\n\n[2 rows x 2 columns]',
    ],
    [
      'row numbers and text',
      '         Date      Name  Open  Close\n0  2021-01-04  Acme Inc   9.5    1.5\n1  2021-01-05  Acme Inc   8.5    2.5',
    ],
    [
      'levels of names',
      'Price      Close  Open\nTicker       SPY   SPY\nDate\n2021-01-04   1.5   9.5\n2021-01-05   2.5   8.5',
    ],
    [
      'a box',
      'shape: (2, 2)\n┌──┬──┐\n│ date ┆ close │\n│ --- ┆ --- │\n│ date ┆ f64 │\n╞══╪══╡\n│ 2021-01-04 ┆ 1.5 │\n│ 2021-01-05 ┆ 2.5 │\n└──┴──┘',
    ],
  ])('reads one with %s', async (_, text) => {
    expect(await raw(text)).toMatchObject({ values: [1.5, 2.5], dates: [day(0), day(1)] });
  });

  it('refuses one whose middle was left out', async () => {
    const text =
      '            Close\n2021-01-04    1.5\n2021-01-05    1.6\n...           ...\n2023-01-05    2.5';
    expect(await failure(text)).toMatchObject({ code: 'unreadable-file', line: 4 });
  });
});

describe('names and cells', () => {
  it('finds a column by any of its header rows', async () => {
    const text =
      'Title,"Rate, A",Rate B\nFrequency,Daily,Daily\nID,XA,XB\n2021-01-04,1.5,3.5\n2021-01-05,2.5,4.5';
    for (const column of ['Rate, A', 'xa']) expect((await raw(text, { column })).values).toEqual([1.5, 2.5]);
    expect((await failure(text, { column: 'Daily' })).code).toBe('ambiguous-column');
  });

  it('takes letter codes as missing', async () => {
    expect((await raw(dated(['C', 1.5, '.a', 2.5, 'B', 3.5]))).values).toEqual([
      NaN,
      1.5,
      NaN,
      2.5,
      NaN,
      3.5,
    ]);
    expect((await failure(dated([1.5, 'O', 2.5]))).code).toBe('bad-value');
  });

  it.each([
    ['Zamkni\xeacie', 'Zamknięcie'],
    ['Z\xe1v\xecr', 'Závěr'],
    ['Z\xb3oto', 'Złoto'],
    ['10\x94N', '10年'],
    ['Cl\xf4ture', 'Clôture'],
    ['Moody\x92s', 'Moody’s'],
    ['\x80/m\xb3', '€/m³'],
  ])('decodes the short header %j', async (header, name) => {
    expect((await raw(bytes(`Date;${header}\n2021-01-04;1,5\n2021-01-05;2,5`))).name).toBe(name);
  });

  it('reads a quoted cell of any length, and loses no rows to stray quotes', async () => {
    const text = (notes) =>
      ['date,note,close', ...prices.map((p, t) => `${day(t)},${notes[t] ?? 'x'},${p}`)].join('\n');
    const note = `"${'see 12; and ""13""; or 14\n'.repeat(5000)}"`;
    expect((await raw(text({ 5: note }))).values).toEqual(prices);
    expect((await raw(text({ 5: '"open', 30: '5"' }))).values).toEqual(prices);
  });

  it('prefers a close to the last trade', async () => {
    expect((await raw('date,last,close\n2021-01-04,1.5,3.5\n2021-01-05,2.5,4.5')).name).toBe('close');
  });

  it('clears rounding noise, but not a small quoted move', async () => {
    const returns = async (cells) => (await readSeries(dated(cells))).series[0].returns;
    expect((await returns([761.62, 772.19, Math.fround(772.19)]))[1]).toBe(0);
    expect((await returns([761.62, 772.19, 772.190002]))[1]).toBe(0);
    expect((await returns([990_000, 1_000_000.01, 1_000_000.02]))[1]).toBeCloseTo(1e-6, 9);
    expect((await returns([1.00000001, 1.00000002, 1.00000004]))[1]).toBeCloseTo(2e-6, 9);
  });
});

describe('advice', () => {
  it.each([
    [() => 0, /missing price/],
    [() => -99, /missing price/],
    [(price) => -price, /absolute/],
  ])('does not offer another transform for marked prices', async (mark, advice) => {
    const text = dated(prices.map((price, t) => (t % 9 === 0 ? mark(price) : price)));
    const { code, message } = await failure(text);
    expect(code).toBe('non-positive-price');
    expect(message).toMatch(advice);
    expect(message).not.toMatch(/asinh/);
    expect((await readSeries(text, { returns: 'asinh' })).warnings).toMatchObject([
      { code: 'suspect-values' },
    ]);
  });

  it('offers asinh for prices that drift below zero', async () => {
    const text = dated(count(40).map((t) => (10 + 15 * Math.sin(t / 2)).toFixed(2)));
    expect((await failure(text)).message).toMatch(/asinh/);
    expect((await readSeries(text, { returns: 'asinh' })).warnings).toEqual([]);
  });

  it.skipIf(process.platform === 'win32').each(['$SPX', "Moody's $", 'a b', '`x`', '-x', 'a\x1bb'])(
    'suggests the column %j in a form that a shell passes on',
    async (name) => {
      const text = `date,permno,${name},other\n2021-01-04,10001,1.5,3.5\n2021-01-05,10001,2.5,4.5`;
      const [, word] = /as in --column (.*)\.$/.exec(worded(await failure(text), commandSurface));
      const column = execFileSync('sh', ['-c', `printf %s ${word}`], { encoding: 'utf8' });
      expect((await raw(text, { column })).values).toEqual([1.5, 2.5]);
    },
  );

  it('writes no escape codes to CSV', () => {
    const text = [...formatCsv([{ name: 'a\x1b[2Jb', values: ['\x9b=1', 'c\bd'] }])].join('');
    expect(text).toBe("a [2Jb\n' =1\nc d\n");
  });
});
