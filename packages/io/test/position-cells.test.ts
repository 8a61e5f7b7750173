import { expect, it } from 'vitest';
import { readBook } from '../src';
import { checkCells, pastedCells, readPositionCells, seriesOnOffer } from '../src/internal';

const cellsOf = (content, decimal) => readPositionCells({ name: 'book.csv', content }, decimal);
const dated = (header, row) =>
  [
    header,
    ...Array.from({ length: 28 }, (_, i) => `2024-02-${String(i + 1).padStart(2, '0')},${row(100 + i)}`),
  ].join('\n');

it.each([
  'name,value,quantity,multiplier,fx,group\nA,"1,500.5",,10,,NA\nB,-,(90),,1/A,x\n',
  'My book\nTicker;Qty;Multiplier\nA;1.500;2,5\nB;-3;NA\nTotal;1.497;\n',
  '[{"symbol":"A","market value":1.234},{"symbol":"B","market value":0,"proxy":null}]',
])('gives the positions that readBook finds in %j', async (content) => {
  const prices = [{ name: 'p.csv', content: dated('Date,A,B', (x) => `${x},${x}`) }];
  const { book } = await readBook({ name: 'book.csv', content }, prices);
  expect(checkCells((await cellsOf(content)).rows, ['A', 'B'])).toEqual({
    positions: book.positions,
    faults: [],
  });
});

it('marks every wrong cell, and skips empty rows', () => {
  const rows = [
    { name: 'brk b', value: '1,5' },
    { name: ' ' },
    { value: '5%', fx: '1/EUR' },
    { name: 'USD', value: '1', quantity: '2', multiplier: 'n/a' },
    { name: '1/USD', multiplier: '0' },
  ];
  expect(checkCells(rows, ['BRK.B', 'USD']).faults.map(({ row, part }) => `${row} ${part}`)).toEqual([
    '0 value',
    '2 name',
    '2 value',
    '2 fx',
    '3 multiplier',
    '3 quantity',
    '4 multiplier',
    '4 value',
  ]);
});

it('warns of a column that it leaves out, and takes no long table of prices for a book', async () => {
  expect((await cellsOf('name,value,ccy\nA,x,USD')).warnings).toMatchObject([{ code: 'unused-columns' }]);
  await expect(cellsOf(dated('date,ticker,value', (x) => `A,${x}`))).rejects.toMatchObject({
    code: 'unknown-column',
  });
});

it('keeps the place of empty pasted cells, and guesses no decimal mark', () => {
  expect(pastedCells('1.500\r\n\r\n2,5\r\n', 'quantity')).toEqual([
    { quantity: '1500' },
    { quantity: '' },
    { quantity: '2.5' },
  ]);
  expect(() => pastedCells('A\t1,500', 'name')).toThrow(/could be 1500 or 1.5/);
  expect(pastedCells('A\t1,500', 'name', ',')).toEqual([{ name: 'A', value: '1.5' }]);
  expect(() => pastedCells('a\tb', 'group')).toThrow(/room for 1/);
});

it('offers a file of bars by its name, and a wide file by its columns', async () => {
  const usual = async (header) =>
    (await seriesOnOffer({ name: 'spy.csv', content: dated(header, (x) => `${x},${x}`) }, {})).usual;
  expect(await usual('Date,Open,Close')).toEqual(['spy']);
  expect(await usual('Date,A,B')).toEqual(['A', 'B']);
});
