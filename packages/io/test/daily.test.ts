import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largestGap, onRealData, shared, withoutShared } from '#testing';
import { dailyPrices, formatCsv, readTable } from '../src';

const daily = async (lines, options = {}, header = 'time,price') =>
  dailyPrices(await readTable(`${header}\n${lines.join('\n')}\n`), options);
const rows = (start, count, minutes, price) =>
  Array.from({ length: count }, (_, i) => {
    const time = new Date(Date.parse(`${start}Z`) + i * minutes * 60_000);
    return `${time.toISOString().slice(0, 16)},${price(i)}`;
  });
const means = ({ series: [{ base, peak, offPeak }] }, day = 0) => [base[day], peak[day], offPeak[day]];

describe('dailyPrices', () => {
  it('weighs by duration wherever the resolution changes', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 2, max: 21 }), fc.boolean(), async (hour, finer) => {
        const part = (from, to, n) =>
          rows(
            `2025-06-02T${String(from).padStart(2, '0')}:00`,
            (to - from) * n,
            60 / n,
            (i) => from + Math.floor(i / n),
          );
        const result = await daily([...part(0, hour, finer ? 1 : 4), ...part(hour, 24, finer ? 4 : 1)]);
        expect(means(result)).toEqual([11.5, 14.5, 7.3]);
        expect(result.warnings).toEqual([]);
      }),
    );
  });

  it('warns when a single longer step could be a new resolution or a hole', async () => {
    const quarters = rows('2025-06-02T00:00', 88, 15, (i) => i);
    const { warnings } = await daily([...quarters, '2025-06-02T22:00,1', '2025-06-02T23:00,2']);
    expect(warnings).toMatchObject([{ code: 'incomplete-day' }]);
  });

  it('splits an hour that the peak cuts', async () => {
    const result = await daily(
      rows('2025-06-02T00:00', 24, 60, (i) => 3 * i),
      { peak: '8:30-10' },
    );
    expect(means(result)[1]).toBe(26);
  });

  it.each([
    ['2021-03-27T23:00', 23, 60, '2021-03-28'],
    ['2021-10-30T22:00', 25, 60, '2021-10-31'],
    ['2021-03-27T23:00', 92, 15, '2021-03-28'],
    ['2021-10-30T22:00', 100, 15, '2021-10-31'],
  ])(
    'makes one whole day from %s with %i rows, in UTC or on the local clock',
    async (start, count, minutes, date) => {
      const utc = rows(start, count, minutes, (i) => i);
      const local = utc.map((line) =>
        line.replace(/[^,]+/, (time) =>
          new Date(`${time}Z`).toLocaleString('sv', { timeZone: 'Europe/Oslo' }),
        ),
      );
      for (const result of [
        await daily(utc, { zone: 'Europe/Oslo' }),
        await daily(local),
        await daily(local.toReversed()),
      ]) {
        expect(result).toMatchObject({ dates: [date], warnings: [] });
        expect(means(result)[0]).toBe((count - 1) / 2);
      }
    },
  );

  it.each([0, 2, 12, 23])('warns when hour %i is absent, and gives its weight to no other', async (hour) => {
    const result = await daily(rows('2025-06-02T00:00', 24, 60, (i) => i).toSpliced(hour, 1));
    expect(means(result)[0]).toBe((276 - hour) / 23);
    expect(result.warnings).toMatchObject([{ code: 'incomplete-day' }]);
  });

  it('warns of days without rows, and of days in UTC', async () => {
    const lines = ['02', '05'].flatMap((day) => rows(`2025-06-${day}T00:00`, 24, 60, (i) => i));
    expect((await daily(lines, {}, 'utc,price')).warnings).toMatchObject([
      { code: 'utc-days' },
      { message: expect.stringContaining('2 days, first after 2025-06-02') },
    ]);
  });

  it.each([{ peak: '22-8' }, { peak: 'day' }, { zone: 'Mars/Base' }, { from: '2025-06-02T08:00' }])(
    'refuses %o',
    async (options) => {
      await expect(
        daily(
          rows('2025-06-02T00:00', 24, 60, (i) => i),
          options,
        ),
      ).rejects.toMatchObject({ option: Object.keys(options)[0] });
    },
  );

  it('refuses prices that are daily already', async () => {
    await expect(daily(rows('2025-06-02T00:00', 9, 1440, (i) => i))).rejects.toThrow('hourly or finer');
  });
});

describe('formatCsv', () => {
  it.each(['=1+1', '+1', '-A1', '@A1', ' =1', '\t1', '\r=1'])('keeps %j from becoming a formula', (text) => {
    const safe = /[\t\r]/.test(text) ? `"'${text}"` : `'${text}`;
    expect(
      [
        ...formatCsv([
          { name: text, values: [text] },
          { name: 'n', values: [-1] },
        ]),
      ].join(''),
    ).toBe(`${safe},n\n${safe},-1\n`);
  });
});

describe.skipIf(withoutShared)(onRealData('daily Danish prices'), () => {
  it.each([{}, { zone: 'Europe/Copenhagen' }])(
    'match the reference to its six decimals with %o',
    async (options) => {
      const table = await readTable(readFileSync(shared('data/dk2-hourly.csv')));
      const { dates, series, warnings } = await dailyPrices(table, { column: 'SpotPriceEUR', ...options });
      const wanted = readFileSync(shared('data/dk2-daily.csv'), 'utf8')
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(','));
      expect(dates).toEqual(wanted.map(([date]) => date));
      expect(warnings).toEqual([]);
      ['base', 'peak', 'offPeak'].forEach((part, i) =>
        expect(
          largestGap(
            series[0][part],
            wanted.map((row) => Number(row[i + 1])),
          ),
        ).toBeLessThan(5.001e-7),
      );
    },
  );
});
