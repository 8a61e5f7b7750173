import { describe, expect, it } from 'vitest';
import { readSeries, readTable, selectRegressors } from '../src';
import { workbook } from './workbook';

const days = ['2024-01-15', '2024-01-16'];
const select = async (text, options) => selectRegressors(await readTable(text), options);

describe('a regressor with large values', () => {
  const falling = (name) => `${name},r\n3000000000,0.5\n2900000000,-1\n2800000000,2\n`;

  it.each(['load', 'day load', 'volume'])('named %s is not taken for Unix times', async (name) => {
    const { dates, series, x } = await readSeries(falling(name), { x: [name], as: 'returns' });
    expect(dates).toBeNull();
    expect([...series[0].returns]).toEqual([0.5, -1, 2]);
    expect([...x[name]]).toEqual([3e9, 2.9e9, 2.8e9]);
  });

  it('gives the dates too if it is named as a date, or if asked', async () => {
    for (const [name, time] of [['timestamp'], ['load', 'load']]) {
      const { series } = await readSeries(falling(name), { x: [name], time, as: 'returns' });
      expect([...series[0].returns]).toEqual([2, -1, 0.5]);
    }
  });

  it('is no date when it is an unused volume, or alone in the file', async () => {
    expect((await readSeries(falling('volume'), { column: 'r', as: 'returns' })).dates).toBeNull();
    expect(await select('load\n3000000000\n', { x: ['load'] })).toMatchObject({
      dates: null,
      x: { load: Float64Array.of(3e9) },
    });
  });
});

describe('a table without a series', () => {
  it.each([
    'date\n2024-01-15\n2024-01-16\n',
    '2024-01-15\n2024-01-16',
    'Trading days\nDatum\n16.01.2024\n15.01.2024\nEnd of list\n',
    'date,weekday\n2024-01-15,Mon\n2024-01-16,Tue\n',
    'date\n20240115\n20240116\n',
    '[{"date":"2024-01-15"},{"date":"2024-01-16"}]',
  ])('gives the dates of %j', async (text) => expect((await select(text)).dates).toEqual(days));

  it('gives the dates of a workbook', async () => {
    const sheet = [['date'], [{ serial: 45306 }], [{ serial: 45307 }]];
    expect((await select(workbook({ sheet }))).dates).toEqual(days);
  });

  it('puts regressors in the order of their dates, and needs a date for each', async () => {
    const { dates, x } = await select('date,load\n2024-01-16,2\n2024-01-15,1\n', { x: ['load'] });
    expect([dates, [...x.load]]).toEqual([days, [1, 2]]);
    const undated = select('date,load\n2024-01-15,1\n,2\n2024-01-16,3\n', { x: ['load'] });
    await expect(undated).rejects.toMatchObject({ code: 'bad-value', line: 3 });
  });

  it('is refused where a series is wanted', () =>
    expect(readSeries(days.join('\n'))).rejects.toThrow('no column of numbers'));
});
