import { nextDates } from '@logvol/core';
import { describe, expect, it } from 'vitest';
import { readSeries } from '../src';

/** Weekdays from Monday 2021-01-04 to Friday 2021-05-21. */
const days = nextDates(['2021-01-01'], 100);
const price = (t) => 100 + t + (t % 2) / 4;
const one = (dates) => `date,close\n${dates.map((date, t) => `${date},${price(t)}\n`).join('')}`;
const two = (hasB) =>
  `date,A,B\n${days.map((date, t) => `${date},${price(t)},${hasB(t) ? price(t + 1) : ''}\n`).join('')}`;
const warned = async (csv, options) =>
  (await readSeries(csv, options)).warnings.map(({ code, message }) => `${code}: ${message}`).join('\n');

describe('partial-period', () => {
  const fridays = days.filter((_, t) => t % 5 === 4);
  const hours = days.flatMap((day) => ['10', '12', '14', '16'].map((hour) => `${day}T${hour}:00`));
  const monthStarts = nextDates(['2020-01-01', '2020-02-01'], 20);

  it.each([
    ['a live quote after its day', [...days.map((day) => `${day}T00:00`), '2021-05-21T21:00'], {}],
    ['a weekly file that ends on Tuesday', [...fridays, '2021-05-25'], {}],
    ['a monthly file with a second row in its last month', [...monthStarts, '2021-10-28'], {}],
    ['a week taken up to Thursday', days.slice(0, -1), { every: 'week' }],
    ['a month taken up to the 21st', days, { every: 'month' }],
    ['a day taken up to noon', hours.slice(0, -2), { every: 'day' }],
    ['a week taken up to noon on Friday', hours.slice(0, -2), { every: 'week' }],
  ])('names %s', async (_, dates, options) => {
    expect(await warned(one(dates), options)).toMatch(new RegExp(`^partial-period: .*${dates.at(-1)}`));
  });

  it.each([
    ['days', days, {}],
    ['a week that ends on Thursday for a holiday', [...fridays, '2021-05-27'], {}],
    ['whole weeks', days, { every: 'week' }],
    ['a month that ends on a weekend', days.slice(0, 40), { every: 'month' }],
    ['whole days', hours, { every: 'day' }],
    ['a short step that is left out', [...fridays, '2021-05-25'], { to: '2021-05-21' }],
    ['an unfinished month that is left out', days, { every: 'month', to: '2021-04-30' }],
  ])('is silent on %s', async (_, dates, options) => {
    expect(await warned(one(dates), options)).toBe('');
  });
});

describe('lost-rows', () => {
  const column = 'A,B';

  it('names the series that ends early, and the date of the result', async () => {
    expect(
      await warned(
        two((t) => t < 99),
        { column },
      ),
    ).toMatch(/^lost-rows: "B" ends at 2021-05-20.* as of 2021-05-20/);
    expect(
      await warned(
        two((t) => t < 90),
        { column, every: 'week' },
      ),
    ).toMatch(/^lost-rows: "B" .* 2 of 20 /);
  });

  it('names the series that costs over a tenth of the dates', async () => {
    expect(
      await warned(
        two((t) => t > 10),
        { column },
      ),
    ).toMatch(/^lost-rows: .* 11 of 100 .*: "B" lacks 11\./);
  });

  it('counts the weeks in which the series have no day in common', async () => {
    const cells = (t) => (t >= 50 ? `${price(t)},${price(t)}` : t % 2 ? `${price(t)},` : `,${price(t)}`);
    const csv = `date,A,B\n${days.map((date, t) => `${date},${cells(t)}\n`).join('')}`;
    expect(await warned(csv, { column, every: 'week', as: 'prices' })).toMatch(/^lost-rows: .* 10 of 20 /);
  });

  it('is silent on holidays, and on what is lost outside the range or within a period', async () => {
    expect(
      await warned(
        two((t) => t % 10 !== 3),
        { column },
      ),
    ).toBe('');
    expect(
      await warned(
        two((t) => t < 90),
        { column, to: days[89] },
      ),
    ).toBe('');
    expect(
      await warned(
        two((t) => t % 5 === 4),
        { column, every: 'week' },
      ),
    ).toBe('');
  });
});

describe('daily series on different clocks', () => {
  const rows = days.map((day, t) => `${day}T00:00,${price(t)},,${t}\n${day}T05:00,,${price(t + 1)},\n`);
  const csv = `date,A,B,load\n${rows.join('')}`;

  it.each(['day', 'week'])('are joined by %s as if they had one', async (every) => {
    const joined = await readSeries(csv, { column: 'A,B', every, x: ['load'] });
    const { series, dates } = await readSeries(
      two(() => true),
      { column: 'A,B', every },
    );
    expect(joined).toMatchObject({ series, dates, warnings: [] });
    expect(joined.x.load.at(-1)).toBe(99);
  });

  it('are refused otherwise, with that advice', async () => {
    await expect(readSeries(csv, { column: 'A,B' })).rejects.toThrow("`every: 'day'`");
  });
});
