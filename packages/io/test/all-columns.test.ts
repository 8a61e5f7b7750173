import { expect, it } from 'vitest';
import { readSeries, readTable, selectSeries } from '../src/index';

const rows = [3, 1, 4, 2, 5, 9].map((n, t) => `${10107 + (t >> 2)},2024-01-0${t + 1},11,${n}.25,${100 + n}`);

it('"all" leaves out identifiers and says so, but keeps series that only resemble them', async () => {
  const text = ['PERMNO,date,SHRCD,Key rate,Yen', ...rows].join('\n');
  const { series, choices } = await readSeries(text, { column: 'all', as: 'prices' });
  expect(series.map(({ name }) => name)).toEqual(['Key rate', 'Yen']);
  expect(choices.find(({ option }) => option === 'column').reason).toMatch(/but .*PERMNO.*SHRCD/);
});

it('a copy of a table still knows its columns by their other header rows', async () => {
  const lines = rows.map((row) => row.split(',').toSpliced(2, 1).slice(1).join());
  const table = await readTable(['Code,K1,Y1', 'date,Rate,Yen', ...lines].join('\n'));
  const copy = { ...table, columns: [...table.columns] };
  for (const column of ['Y1', 'Yen'])
    expect(selectSeries(copy, { column, as: 'prices' }).series[0].returns[0]).toBeCloseTo(
      100 * Math.log(101 / 103),
    );
});
