import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTable, selectSeries } from '../src';

function outcome(table, options) {
  try {
    return selectSeries(table, options);
  } catch (error) {
    return error.message;
  }
}

const day = (t) => new Date(Date.UTC(2020, 1, 20 + t)).toISOString().slice(0, 10);
const odd = ['', ' ', 'NA', '-', '-0', '7.', '.5', '1e2', ' 3.5 ', '1234567890.1234567', '2-3', '0', '+4'];
const number = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -99_999, max: 99_999 }).map((n) => String(n / 100)) },
  { weight: 1, arbitrary: fc.constantFrom(...odd) },
);

test('cells that are parsed in place have the values of their strings, in any column and with any line end', async () => {
  let read = 0;
  const file = fc.record({
    rows: fc.array(fc.tuple(number, number, fc.constantFrom('', '', '', ' ')), {
      minLength: 6,
      maxLength: 15,
    }),
    separator: fc.constantFrom(',', ';', '\t'),
    end: fc.constantFrom('\n', '\r\n'),
    note: fc.constantFrom('a', 'a'.repeat(300)),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    column: fc.constantFrom('x', 'y'),
  });
  await fc.assert(
    fc.asyncProperty(file, async ({ rows, separator, end, note, order, column }) => {
      const cells = [['date', 'x', 'y', 'note'], ...rows.map(([x, y, pad], t) => [day(t) + pad, x, y, note])];
      const text = cells.map((row) => order.map((i) => row[i]).join(separator)).join(end);
      const table = await readTable(text, { separator, header: 1 }).catch(() => null);
      fc.pre(table !== null);
      const byStrings = { ...table, cell: (row, at) => table.cell(row, at) };
      const found = outcome(table, { column, as: 'returns' });
      expect(found).toEqual(outcome(byStrings, { column, as: 'returns' }));
      if (typeof found !== 'string') read++;
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(read).toBeGreaterThan(75);
});

test('days that share a slot among the kept texts are each written as they are', async () => {
  const dates = [day(-16_384), day(0), day(16_384)];
  const table = await readTable(`date,x\n${dates.map((date) => `${date},0.5\n`).join('')}`);
  expect(selectSeries(table, { as: 'returns' }).dates).toEqual(dates);
});
