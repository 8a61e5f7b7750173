import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readSeries } from '../src';
import { workbook, zip } from './workbook';

const days = ['2024-01-12', '2024-01-15', '2024-01-16'];
const prices = [1190.38, 1191.125, 1189.5];
const seconds = days.map((day) => Date.parse(day) / 1000);
const millis = seconds.map((time) => 1000 * time);
const serials = [45303, 45306, 45307];
const each = (make) => days.map((day, i) => make(day, prices[i], i));
const keyed = (keys, values) => Object.fromEntries(keys.map((key, i) => [key, values[i]]));
const csv = `Date,Close\n${each((day, price) => `${day},${price}`).join('\n')}`;
const read = async (input, options = {}) => {
  const { series, dates } = await readSeries(input, { as: 'levels', ...options });
  return { values: [...series[0].returns], dates: dates?.map((date) => date.slice(0, 10)) };
};
const right = { values: prices, dates: days };
const bytes = (hex, rest) => Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(rest)]);

describe('dates as exports write them', () => {
  it.each([
    '2024年1月#日',
    '2024年01月#日(金)',
    '2024年1月#日 星期五',
    '2024/01/#(月)',
    '2024년 01월 #일',
    '2024. 1. #.',
    '2024- 01- #',
    '令和6年1月#日',
    'R6.1.#',
    '# janv. 2024',
    'vendredi # janvier 2024',
    '# января 2024 г.',
    '# янв. 2024',
    '#. Jänner 2024',
    'Fr., #.01.2024',
    '# de enero de 2024',
    '#-Jan-24',
    '#JAN2024',
    'Jan #, 2024',
    'January #th, 2024',
    '1/#/24',
    '#.01.24',
    '1/#/2024 4:00:00 PM',
    '1/#/2024 12:00 AM',
    '2024-01-# 23:30:00-05:00',
    '2024-01-#T00:00:00+14:00',
    '2024.01.# 16:00',
    'Fri Jan # 2024 00:00:00 GMT+0100 (Central European Standard Time)',
    'Fri Jan # 16:00:00 EST 2024',
    'Fri, # Jan 2024 16:00:00 GMT',
    '2024-01-# 16:00:00 America/New_York',
    '#/01/2024 17h35',
    '#.1.2024 17.35.00',
    '2024/1/# 下午 04:00:00',
    '2024-01-# 오후 4:00:00',
    'Jan #, 2024 4 PM',
    '#JAN2024:16:00:00',
    '202401#',
    '2024-01-#T16:00:00.000000000',
  ])('reads %s', async (form) => {
    const rows = each((day, price) => `${form.replace('#', day.slice(8))}\t${price}`);
    expect(await read(`Date\tClose\n${rows.join('\n')}`)).toEqual(right);
  });
});

describe('dates as numbers', () => {
  it.each([
    ['timestamp,close\n946684800000,2.5\n-86400000,1.5', ['1969-12-31', '2000-01-01']],
    ['timestamp,close\n-1325462400,2.5\n-1325548800,1.5', ['1927-12-31', '1928-01-01']],
    ['<DATE>;<TIME>;<CLOSE>\n240115;100000;2.5\n240113;100000;1.5', ['2024-01-13', '2024-01-15']],
    ['date;close\n000113;2.5\n991231;1.5', ['1999-12-31', '2000-01-13']],
    [`close,x\n2.5,${millis[1]}\n1.5,${millis[0]}`, days.slice(0, 2)],
    [`date,close\n/Date(${millis[1]})/,2.5\n/Date(${millis[0]})/,1.5`, days.slice(0, 2)],
  ])('puts %j oldest first', async (text, dates) => {
    expect(await read(text)).toEqual({ values: [1.5, 2.5], dates });
  });
});

describe('delimited exports', () => {
  const body = `\n${each((day, price) => `${day},1${price},${price}`).join('\n')}`;
  it.each([
    ['Shift-JIS', bytes('93fa95742c8e6e926c2c8f49926c', body)],
    ['GBK', bytes('c8d5c6da2cbfaac5ccbcdb2ccad5c5ccbcdb', body)],
    ['Windows-1251', bytes('c4e0f2e02ccef2eaf0fbf2e8e52cc7e0eaf0fbf2e8e5', body)],
    ['Windows-1251 with short names', bytes('c4e0f2e02ccef2eaf02e2cd6e5ede0', body)],
    ['Windows-1252', Buffer.from(`Date,Ouverture,Clôture${body}`, 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${csv.replaceAll(',', '\t')}`, 'utf16le')],
    ['Chinese with the previous close', `日期,前收盘,收盘价${body}`],
    ['names in angle brackets', `<DATE>,<OPEN>,<CLOSE>${body}`],
    [
      'terminal metadata',
      `Security,SPX Index\nStart Date,1/12/2024\nEnd Date,1/16/2024\nPeriod,D\n\nDate,PX_VOLUME,PX_LAST${body}`,
    ],
    ['metadata with numbers', `Rows,3\nMultiplier,1\nDate,Close${csv.slice(10)}`],
    ['spreadsheet serials', `Date,Close\n${each((_, price, i) => `${serials[i]},${price}`).join('\n')}`],
    ['epoch seconds', each((_, price, i) => `${seconds[i]},${price}`).join('\n')],
    ['Swiss groups', "Datum;Kurs\n12.01.2024;1'190.38\n15.01.2024;1’191.125\n16.01.2024;CHF 1'189.50"],
    [
      'French groups',
      'Date;Dernier\n12/01/2024;1\u202f190,38 €\n15/01/2024;1\u00a0191,125 €\n16/01/2024;1 189,5 €',
    ],
  ])('reads %s', async (_, input) => expect(await read(input)).toEqual(right));

  it.each([
    [
      ['119.380', '119.510', '120.005'],
      [119380, 119510, 120005],
    ],
    [
      ['1,19,380.50', '₹ 12,34,567', '99,999'],
      [119380.5, 1234567, 99999],
    ],
    [
      ['(1,5)', '$ (2,25)', '−3,5'],
      [-1.5, -2.25, -3.5],
    ],
    [['▲1,5', '1,5', '2'], null],
  ])('reads %j beside -0,11%%', async (cells, values) => {
    const text = `"Datum","Zuletzt","+/- %"\n${each((day, _, i) => `"${day}","${cells[i]}","-0,11%"`).join('\n')}`;
    if (values) expect((await read(text)).values).toEqual(values);
    else await expect(read(text)).rejects.toMatchObject({ code: 'bad-value', line: 2 });
  });

  it('takes a lone column of returns, unless there is a price', async () => {
    const rows = '\n0.5,1.1\n-0.25,1.2\n0.75,1.3';
    expect((await readSeries(`return,sigma${rows}`)).series[0].name).toBe('return');
    expect((await readSeries(`return,price${rows}`)).series[0].name).toBe('price');
  });

  it('warns of a footer that holds a number, and of no other', async () => {
    const { warnings } = await readSeries(`${csv}\nyesterday,1188.5`);
    expect(warnings).toEqual([{ code: 'dropped-row', message: expect.stringContaining('line 5') }]);
    expect((await readSeries(`${csv}\nSource: a bank, 2024 edition`)).warnings).toEqual([]);
  });
});

describe('JSON', () => {
  const records = each((date, close) => ({ date, open: 1, close }));
  it.each([
    ['records', records],
    ['pairs', each((day, price) => [day, price])],
    ['rows under a header', [['Date', 'Open', 'Close'], ...each((day, price) => [day, 1, price])]],
    ['columns', { date: days, close: prices }],
    ['lists as columns', [days, prices]],
    ['values by date', keyed(days, prices)],
    [
      'records by date',
      {
        base: 'EUR',
        rates: keyed(
          days,
          each((_, USD) => ({ USD })),
        ),
      },
    ],
    [
      'a chart',
      {
        chart: {
          result: [
            {
              meta: { validRanges: ['1d', '5d', '1mo', '3mo'] },
              timestamp: seconds,
              indicators: { quote: [{ close: [1, 2, 3] }], adjclose: [{ adjclose: prices }] },
            },
          ],
          error: null,
        },
      },
    ],
    ['a frame by columns', { Open: keyed(millis, [1, 2, 3]), Close: keyed(millis, prices) }],
    ['a frame with row numbers', { Date: keyed([0, 1, 2], millis), Close: keyed([0, 1, 2], prices) }],
    [
      'a frame by index',
      keyed(
        millis,
        each((_, Close) => ({ Open: 1, Close })),
      ),
    ],
    ['a split frame', { columns: ['Open', 'Close'], index: millis, data: each((_, price) => [1, price]) }],
    ['a split series', { name: 'Close', index: millis, data: prices }],
    ['a frame with a schema', { schema: { fields: [{ name: 'date' }, { name: 'close' }] }, data: records }],
    [
      'several lists of pairs',
      { market_caps: millis.map((t) => [t, 5]), prices: millis.map((t, i) => [t, prices[i]]) },
    ],
    ['bars with initials', { results: each((_, c, i) => ({ v: 5, o: 1, c, h: 2, l: 1, t: millis[i] })) }],
    [
      'records after a page count',
      [{ page: 1 }, each((date, value) => ({ country: { id: 'DK' }, date, value }))],
    ],
  ])('reads %s', async (_, json) => {
    expect(await read(JSON.stringify(json))).toEqual(right);
    expect(await read(JSON.stringify(json, null, 2))).toEqual(right);
  });

  it('picks one area from a long table', async () => {
    const rows = each((day, price) =>
      ['DK1', 'DK2'].map((PriceArea, i) => ({
        HourUTC: `${day}T10:00:00`,
        PriceArea,
        SpotPriceEUR: price + i,
      })),
    );
    expect(
      await read(JSON.stringify({ total: 6, records: rows.flat().reverse() }), {
        where: { PriceArea: 'DK1' },
      }),
    ).toEqual(right);
  });

  it('never takes the point of a number for a thousands mark', async () => {
    const text = JSON.stringify(each((date) => ({ date, close: 1.125, change: '-0,11%' })));
    expect((await read(text)).values).toEqual([1.125, 1.125, 1.125]);
  });

  it('names the line of a fault, or the record where all share a line', async () => {
    const bad = records.with(1, { date: days[1], close: 'x1' });
    await expect(read(bad.map((row) => JSON.stringify(row)).join('\n\n'))).rejects.toThrow('line 3');
    await expect(read(JSON.stringify(bad))).rejects.toThrow('record 2');
    await expect(read('[\n{"a": 1},\n{"a": 2')).rejects.toMatchObject({ code: 'unreadable-file', line: 3 });
  });

  it.each([
    ['{"2024-01-12":1.5,"2024-01-12":2.5,"2024-01-15":2}', 'duplicate-date'],
    [JSON.stringify({ date: days.slice(1), close: prices }), 'bad-value'],
    [JSON.stringify({ A: records, B: records }), 'ambiguous-column'],
    ['{"Note":"Too many requests"}', 'unreadable-file'],
  ])('refuses %s', (text, code) => expect(read(text)).rejects.toMatchObject({ code }));
});

describe('workbooks and archives', () => {
  const rows = (shift = 0) => [
    [null, 'Prices & more'],
    [],
    [null, 'Date', 'Close'],
    ...each((_, price, i) => [null, { serial: serials[i] - shift }, price]),
  ];
  const book = workbook({ Notes: [['Updated', 2024]], Data: rows(), Old: [['Close'], [1.5], [2.5]] });

  it.each([
    ['the sheet with the data', book],
    ['dates counted from 1904', workbook({ Data: rows(1462) }, { from1904: true })],
    ['gzip', gzipSync(csv)],
    ['gzip in two members', Buffer.concat([gzipSync(csv.slice(0, 30)), gzipSync(csv.slice(30))])],
    ['a zip with hidden files', zip({ 'a/prices.csv': csv, '__MACOSX/a/._prices.csv': 'x' })],
    ['a zipped workbook', zip({ 'a.xlsx': book })],
  ])('reads %s', async (_, input) => expect(await read(input)).toEqual(right));

  it('takes the sheet that is asked for', async () => {
    expect((await read(book, { sheet: 'old' })).values).toEqual([1.5, 2.5]);
    await expect(read(book, { sheet: 4 })).rejects.toThrow('Notes, Data, Old');
    await expect(read(csv, { sheet: 1 })).rejects.toMatchObject({ code: 'invalid-option' });
  });

  it("names the sheet's row of a bad cell", async () => {
    const bad = rows().with(4, [null, { serial: serials[1] }, { xml: '<c t="e"><v>#DIV/0!</v></c>' }]);
    await expect(read(workbook({ Data: bad }))).rejects.toThrow('row 5');
  });

  it('refuses a changed digit, a cut-off archive and an archive of two files', async () => {
    const changed = gzipSync(csv, { level: 0 });
    changed[changed.indexOf('1190')] = 50;
    await expect(read(changed)).rejects.toThrow('damaged');
    await expect(read(gzipSync(csv).subarray(0, -12))).rejects.toThrow('damaged');
    await expect(read(zip({ a: csv, b: csv }))).rejects.toThrow('2 files');
  });
});
