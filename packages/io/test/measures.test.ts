import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listSeries, rangeMeasure, readSeries, readTable } from '../src';

const coded = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });
const parkinson = (top, bottom) => (100 * Math.log(top / bottom)) ** 2 / (4 * Math.log(2));
const near = (values) => values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9)));

/** High, Low and Close from Thursday 4 January 2024, on weekdays. */
const days = ['04', '05', '08', '09', '10', '15'].map((day) => `2024-01-${day}`);
const bars = [
  [101, 99, 100],
  [104, 101, 103],
  [105, 98, 99],
  [98, 95, 96],
  [100, 95.5, 97],
  [99, 96, 98],
];
const ranges = [
  [104, 100],
  [105, 98],
  [99, 95],
  [100, 95.5],
  [99, 96],
].map(([a, b]) => parkinson(a, b));
const csv = (header, cells = (bar, _t) => bar) =>
  [header, ...bars.map((bar, t) => [days[t], ...cells(bar, t)].join(','))].join('\n');
const plain = csv('Date,High,Low,Close');
const read = (text, options = {}) => readSeries(text, { measures: ['range'], ...options });
const rangeOf = async (text, options?) => [...(await read(text, options)).x.range];

describe('the range of a file', () => {
  it.each([
    'Date,High,Low,Close',
    'Datum,Tageshoch,Tagestief,Schlusskurs',
    'Date,Plus haut,Plus bas,Dernier',
    'Fecha,Máximo,Mínimo,Último',
    'Data,Najwyzszy,Najnizszy,Zamkniecie',
    'Дата,Макс.,Мин.,Цена',
    '日付,高値,安値,終値',
    '日期,最高价,最低价,收盘价',
    '날짜,고가,저가,종가',
    'Date,2. high,3. low,4. close',
    'Date,PX_HIGH,PX_LOW,PX_LAST',
    'Date,High,Low,Close/Last',
    'Date,High,Low,Price',
    'Date,High LOW,Low LOW,Close LOW',
    't,h,l,c',
  ])('finds the bars under %s', async (header) => {
    expect(await rangeOf(csv(header), { column: 4, as: 'prices' })).toEqual(near(ranges));
  });

  it('scales raw bars to an adjusted close, across a split', async () => {
    const text = csv('Date,High,Low,Close,Adj Close', (bar, t) => [
      ...bar.map((p) => (t < 3 ? 2 * p : p)),
      bar[2],
    ]);
    expect(await rangeOf(text)).toEqual(near(ranges));
  });

  it('prefers bars that are adjusted already', async () => {
    const text = csv('date,high,low,close,adjHigh,adjLow,adjClose', (bar) => [300, 100, 200, ...bar]);
    expect(await rangeOf(text)).toEqual(near(ranges));
  });

  it('follows from, to and the order of the rows', async () => {
    const [header, ...rows] = plain.split('\n');
    const text = [header, ...rows.reverse()].join('\n');
    expect(await rangeOf(text, { from: days[2], to: days[4] })).toEqual(near(ranges.slice(1, 4)));
  });

  it('covers all the bars of a week, and those of a day without a close', async () => {
    expect(await rangeOf(plain, { every: 'week' })).toEqual(near([parkinson(105, 95), ranges[4]]));
    expect(await rangeOf(plain.replace('98,99', '98,'))).toEqual(
      near([ranges[0], parkinson(105, 95), ...ranges.slice(3)]),
    );
  });

  it.each([',', '0,0', '105,0', '98,105', '99,99', '95,90', '1050,98'])(
    'makes a gap of the bar "%s"',
    async (bar) => {
      const set = await read(plain.replace('105,98', bar));
      expect([...set.x.range]).toEqual(near(ranges.with(1, NaN)));
      expect(set.warnings).toEqual([coded('measure-gaps', days[2])]);
    },
  );

  it('measures differences in their own unit', async () => {
    expect((await rangeOf(plain, { returns: 'diff' }))[0]).toBeCloseTo(16 / (4 * Math.log(2)), 12);
  });

  const pair = (bar, t) => [bar[2], 50 + t, bar[0], 52 + t, bar[1], 49 + t];
  it.each([
    ['Date,A.Close,B.Close,A.High,B.High,A.Low,B.Low', 'A.Close', 'B.Close'],
    ['Price,Close,Close,High,High,Low,Low\nTicker,A,B,A,B,A,B\nDate,,,,,,', 'Close A', 'Close B'],
  ])('gives each series its own bars under %s', async (header, a, b) => {
    const text = csv(header, pair);
    const { x, measures } = await read(text, { column: [a, b] });
    expect(measures).toEqual([`range[${a}]`, `range[${b}]`]);
    expect([...x[`range[${a}]`]]).toEqual(near(ranges));
    expect((await rangeOf(text, { column: b }))[0]).toBeCloseTo(parkinson(53, 50), 9);
  });

  it("refuses a series without bars, though another's are there, unless they are optional", async () => {
    const text = csv('Date,A High,A Low,A Close,B Close', (bar) => [...bar, bar[2]]);
    await expect(read(text, { column: 'B Close' })).rejects.toThrow(
      coded('missing-regressors', 'High and a Low'),
    );
    const set = await readSeries(text, { column: 'B Close', optionalMeasures: ['range'] });
    expect([set.x, set.measures, set.warnings]).toEqual([{}, undefined, []]);
  });

  it('takes optional bars and says so, but not if they are unreadable or mostly gaps', async () => {
    const offer = (text) => readSeries(text, { optionalMeasures: ['range'] });
    expect((await offer(plain)).choices).toContainEqual(
      expect.objectContaining({ option: 'measure', value: 'range' }),
    );
    for (const text of [
      plain.replace('105', '1o5'),
      csv('Date,High,Low,Close', ([, , close]) => [0, 0, close]),
    ]) {
      const { x, warnings } = await offer(text);
      expect([x, warnings]).toEqual([{}, [coded('measure-gaps', 'not used')]]);
    }
  });
});

describe('a column as the measure', () => {
  const text = csv('date,index,rv', (bar, t) => [bar[2], t === 1 ? '' : t]);
  const rv = { measures: ['rv'] };

  it('keeps gaps, is not taken for the series, and sums over a period', async () => {
    expect([...(await readSeries(text, rv)).x.rv]).toEqual([NaN, 2, 3, 4, 5]);
    expect([...(await readSeries(text, { ...rv, every: 'week' })).x.rv]).toEqual([9, 5]);
    expect(listSeries(await readTable(text), rv).map(({ column }) => column)).toEqual(['index']);
  });

  it('is found for each of several series', async () => {
    const wide = csv('date,A.close,A.rv,B.close,B.rv', (bar, t) => [bar[2], t + 0.5, bar[0], 10 * t + 0.5]);
    const { x } = await readSeries(wide, { ...rv, column: 'all' });
    expect([x['rv[A.close]'][0], x['rv[B.close]'][0]]).toEqual([1.5, 10.5]);
  });

  it('refuses a negative variance and an unknown column', async () => {
    await expect(readSeries(text.replace(',3', ',-3'), rv)).rejects.toThrow(coded('bad-value', 'line 5'));
    await expect(readSeries(text, { measures: ['bv'] })).rejects.toThrow(coded('unknown-column', 'measure'));
  });
});

describe('rangeMeasure', () => {
  it('follows the formula for any possible bars, in any adjustment', () => {
    const share = fc.double({ min: 0.001, max: 0.2, noNaN: true });
    const property = fc.property(fc.array(fc.tuple(share, share, share, share), { minLength: 2 }), (rows) => {
      const adjustedClose = rows.map(([a]) => 100 * (1 + a));
      const close = rows.map((row, t) => adjustedClose[t] / row[3]);
      const [high, low] = [
        close.map((p, t) => p * (1 + rows[t][1])),
        close.map((p, t) => p * (1 - rows[t][2])),
      ];
      const expected = rows.slice(1).map(([, up, down], t) => {
        const [before, price] = adjustedClose.slice(t);
        return parkinson(Math.max(price * (1 + up), before), Math.min(price * (1 - down), before));
      });
      expect([...rangeMeasure({ high, low, close, adjustedClose })]).toEqual(near(expected));
    });
    fc.assert(property, { seed: 1 });
  });

  it('refuses lists of unequal length', () => {
    expect(() => rangeMeasure({ high: [2], low: [1, 1], close: [1, 2] })).toThrow(
      coded('invalid-option', 'high has 1'),
    );
  });
});
