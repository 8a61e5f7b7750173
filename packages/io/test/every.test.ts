import { describe, expect, it } from 'vitest';
import { inspectSeries, readSeries, readTable } from '../src';

const csv = `date,close,volume,other
2020-12-24,100,1,5
2020-12-27,110,2,6
2020-12-28,90,3,7
2020-12-31,121,4,8
2021-01-03,,5,9
2021-01-04,99,6,10
2021-01-05,242,7,
`;

describe('every', () => {
  it('takes the last known price of each week from Monday to Sunday, with the regressors of its row', async () => {
    const { dates, series, x } = await readSeries(csv, { every: 'week', returns: 'simple', x: ['volume'] });
    expect(dates).toEqual(['2020-12-31', '2021-01-05']);
    expect([...series[0].returns]).toEqual([10, 100]);
    expect([...x.volume]).toEqual([4, 7]);
  });

  it('takes the last row that all series share', async () => {
    const { dates, series } = await readSeries(csv, { every: 'month', returns: 'diff', column: [2, 4] });
    expect(dates).toEqual(['2021-01-04']);
    expect(series.map(({ returns }) => returns[0])).toEqual([-22, 2]);
  });

  it('turns intraday levels into days, and is shown on inspection', async () => {
    const table = await readTable('time,v\n2021-01-05 09:00,3\n2021-01-04 17:00,2\n2021-01-04 09:00,1\n');
    expect(inspectSeries(table, { every: 'day', as: 'levels' })).toMatchObject({
      observations: 2,
      first: { date: '2021-01-04', value: 2 },
      choices: expect.arrayContaining([expect.objectContaining({ option: 'every', value: 'day' })]),
    });
  });

  it.each([{ as: 'returns' }, { time: 'none' }, { every: 'year' }])('refuses %o', async (options) => {
    await expect(readSeries(csv, { every: 'week', ...options })).rejects.toMatchObject({
      code: 'invalid-option',
      option: 'every',
    });
  });
});
