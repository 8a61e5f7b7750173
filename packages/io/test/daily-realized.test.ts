import { describe, expect, it } from 'vitest';
import { dailyRealized, readTable } from '../src';

const square = (to, from) => (100 * Math.log(to / from)) ** 2;
const days = { '04': [100, 101, 99], '05': [102, '', 103], '06': ['', '', ''], '08': [104, 102, 105] };
const csv = [
  'time,close',
  ...Object.keys(days).flatMap((day) => days[day].map((price, i) => `2024-01-${day} 1${i}:00,${price}`)),
].join('\n');
const read = async (text, options?) => dailyRealized(await readTable(text), options);
const variances = [
  square(101, 100) + square(99, 101),
  square(102, 99) + square(103, 102),
  square(104, 103) + square(102, 104) + square(105, 102),
].map((value) => expect.closeTo(value, 10));

describe('dailyRealized', () => {
  it('sums the squared returns of each day with a price, the first from the day before', async () => {
    const { dates, series, warnings } = await read(csv);
    expect(dates).toEqual(['2024-01-04', '2024-01-05', '2024-01-08']);
    expect([[...series[0].close], [...series[0].realizedVariance], warnings]).toEqual([
      [99, 103, 105],
      variances,
      [],
    ]);
  });

  it('reaches before the first day that is asked for', async () => {
    expect([...(await read(csv, { from: '2024-01-05' })).series[0].realizedVariance]).toEqual(
      variances.slice(1),
    );
  });

  it('warns of an unfinished last day', async () => {
    expect(
      (await read(csv.replace(',105', ',').replace('05 11:00,', '05 11:00,102'))).warnings,
    ).toMatchObject([{ code: 'incomplete-day' }]);
  });

  it('refuses a price of zero, and daily prices', async () => {
    await expect(read(csv.replace(',103', ',0'))).rejects.toMatchObject({
      code: 'non-positive-price',
      line: 7,
    });
    await expect(read('date,close\n2024-01-04,1.5\n2024-01-05,1.6')).rejects.toThrow('hourly or finer');
  });
});
