import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBook, readFiles, readSeries, readTable, selectSeries } from '../src';
import { workbook } from './workbook';

const days = Array.from({ length: 40 }, (_, t) =>
  new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10),
);
const path = (start, step) => days.map((_, t) => start + step * t + (t % 3) / 4);
const [A, B, USD] = [path(100, 1), path(50, 0.5), path(1, 0.25)];
const file = (name, ...lines) => ({ name, content: lines.flat().join('\n') });
const single = (name, values, skip = []) =>
  file(
    name,
    'Date,Close,Volume',
    days.flatMap((day, t) => (skip.includes(t) ? [] : `${day},${values[t]},7`)),
  );
const wide = file(
  'wide.csv',
  'date,A,B,USD',
  days.map((day, t) => `${day},${A[t]},${B[t]},${USD[t]}`),
);
const stacked = Object.entries({ A, B, USD }).flatMap(([name, values]) =>
  days.map((day, t) => `${day},${name},${name === 'B' ? 'USD' : 'EUR'},${values[t]}`),
);
const long = file('long.csv', 'date,series,currency,close', stacked);
const book = (...lines) => file('book.csv', ...lines);
const positions = book('name,quantity,fx', 'A,10,1/USD', 'B,-5,');
const refusal = (promise) =>
  promise.then(
    () => null,
    ({ code, message }) => `${code}: ${message}`,
  );

describe('a book', () => {
  const expected = {
    positions: [
      { name: 'A', quantity: 10, fx: '1/USD' },
      { name: 'B', quantity: -5 },
    ],
    prices: Object.fromEntries(
      Object.entries({ A, B, USD }).map(([name, values]) => [
        name,
        { dates: days, values: Float64Array.from(values) },
      ]),
    ),
  };

  test.each([
    ['a wide file', [wide]],
    ['a long file, whose currencies are no series', [long]],
    ['a file for each', [single('in/A.csv', A), single('B.txt', B), single('usd.csv', USD)]],
    [
      'two rows of headers',
      [
        file(
          'y.csv',
          'Price,Close,Close,Close,High',
          'Ticker,A,B,USD,A',
          days.map((d, t) => [d, A[t], B[t], USD[t], 999].join()),
        ),
      ],
    ],
  ])('is the same from %s', async (_, files) => {
    expect(await readBook(positions, files)).toEqual({ book: expected, warnings: [] });
  });

  test('does not depend on the order of a long file', async () => {
    const shuffled = fc.shuffledSubarray(stacked, { minLength: stacked.length });
    const property = fc.asyncProperty(shuffled, async (rows) => {
      const { book } = await readBook(positions, [file('long.csv', 'date,series,currency,close', rows)]);
      expect(book).toEqual(expected);
    });
    await fc.assert(property, { seed: 1, numRuns: 10 });
  });

  test('keeps each series on its own dates, up to the last that is asked for', async () => {
    const files = [single('A.csv', A, [0, 1, 7]), single('B.csv', B)];
    const { prices } = (await readBook(book('name,value', 'A,1', 'B,2'), files, { to: days[9] })).book;
    expect(prices.A.dates).toEqual([2, 3, 4, 5, 6, 8, 9].map((t) => days[t]));
    expect(prices.B.dates).toEqual(days.slice(0, 10));
  });

  test.each([
    ['titles and brackets', book('Desk 7', '', 'Name,Value', 'A,"1,250.50"', 'B,(300)')],
    ['decimal commas', book('NAME;VALUE', 'A;1.250,50', 'B;-300')],
    ['JSON', book('[{"name":"A","value":1250.5},{"name":"B","value":-300}]')],
    [
      'UTF-16',
      { name: 'b', content: Buffer.from('\ufeffticker\tmarket value\r\nA\t$1250.5\r\nB\t−300', 'utf16le') },
    ],
  ])('is read with %s', async (_, given) => {
    expect((await readBook(given, [wide])).book.positions).toEqual([
      { name: 'A', value: 1250.5 },
      { name: 'B', value: -300 },
    ]);
  });

  test.each([
    {
      name: 'b.xlsx',
      content: workbook({ notes: [['x'], [1]], book: [['Desk 7'], ['Name', 'Quantity'], ['A', 1.234]] }),
    },
    book('{"positions":[{"name":"A","quantity":1.234,"group":null}]}'),
  ])('finds its one position in $name', async (given) => {
    expect((await readBook(given, [wide])).book.positions).toEqual([{ name: 'A', quantity: 1.234 }]);
  });

  test('takes a grouped amount beside a far smaller one', async () => {
    const { positions } = (await readBook(book('name,value', 'A,"250,000"', 'B,0.5'), [wide])).book;
    expect(positions.map(({ value }) => value)).toEqual([250_000, 0.5]);
  });

  test('warns of every row and column that it leaves out', async () => {
    const { warnings } = await readBook(book('name,value,currency', 'A,1,USD', '#B,2,EUR', 'Total,3,'), [
      wide,
    ]);
    expect(warnings.map(({ code }) => code)).toEqual(['dropped-row', 'dropped-row', 'unused-columns']);
  });

  const changes = A.map((_, t) => (t % 2 ? 1 : -1) * (1 + (t % 5) / 10));
  const returns = file(
    'B.csv',
    'date,r',
    days.map((day, t) => `${day},${changes[t]}`),
  );

  test.each([
    ['bad-value', ['name,value', 'A,1', 'B,ten'], [wide]],
    ['bad-value', ['name,value', 'B,ten', 'A,1'], [wide]],
    ['bad-value', ['name,value', 'A,1', 'B'], [wide]],
    ['bad-value', ['name,value', 'A,1', 'B,1,000'], [wide]],
    ['bad-value', ['name,value', 'B,40%'], [wide]],
    ['bad-value', ['name,value,quantity', 'B,1,1'], [wide]],
    ['bad-value', ['name,quantity,multiplier', 'B,1,#N/A'], [wide]],
    ['bad-value', ['name,value', 'B,1'], [single('B.csv', B.with(9, '5x3'))]],
    ['unknown-column', ['name,value', 'B,1'], [single('A.csv', A)]],
    ['unknown-column', ['name,value,fx', 'B,1,GBP'], [wide]],
    ['ambiguous-column', ['name,value', 'B,1'], [wide, long]],
    ['non-positive-price', ['name,value', 'B,1'], [single('B.csv', B.with(9, -3))]],
    ['unknown-unit', ['name,value', 'B,1'], [returns]],
    ['misaligned', ['name,value', 'B,1'], [file('B.csv', 'close', B)]],
  ])('names the position in the error %s for %j', async (code, lines, files) => {
    expect(await refusal(readBook(book(lines), files))).toMatch(new RegExp(`^${code}: Position "B"`));
  });

  test('compounds returns whose kind is given, for a position by value', async () => {
    const options = { as: 'returns', returns: 'simple' };
    const { values } = (await readBook(book('name,value', 'B,1'), [returns], options)).book.prices.B;
    expect(100 * (values[5] / values[4] - 1)).toBeCloseTo(changes[5], 12);
    expect(await refusal(readBook(book('name,quantity', 'B,1'), [returns], options))).toMatch(
      /^unknown-unit/,
    );
  });

  test('takes the ticker LOW from its own file, and no fault of an unused series', async () => {
    const bars = (name, values) =>
      file(
        name,
        'date,high,low,close',
        days.map((d, t) => `${d},999,1,${values[t]}`),
      );
    const files = [bars('LOW.csv', A), bars('B.csv', B.with(3, '5x3'))];
    expect([...(await readBook(book('name,value', 'LOW,1'), files)).book.prices.LOW.values]).toEqual(A);
  });
});

test('a wide table with three decimals is read in linear time', async () => {
  const cellsRead = async (count) => {
    const table = await readTable(days.map((day, t) => day + `,${100 + t}.125`.repeat(count)).join('\n'));
    let read = 0;
    selectSeries({ ...table, cell: (row, column) => (read++, table.cell(row, column)) }, { column: 'all' });
    return read;
  };
  expect(await cellsRead(40)).toBeLessThan(11 * (await cellsRead(4)));
});

describe('several files', () => {
  test('give the returns of one wide file with the same gaps', async () => {
    const gappy = file(
      'w',
      'date,A,B',
      days.map((day, t) => `${day},${t === 7 ? '' : A[t]},${B[t]}`),
    );
    const whole = await readSeries(gappy.content, { column: 'A,B' });
    const joined = await readFiles([single('A.csv', A, [7]), single('B.csv', B)]);
    expect([joined.series, joined.dates]).toEqual([whole.series, whole.dates]);
  });

  test('give named series, regressors, and each series its own range', async () => {
    const bars = file(
      'C.csv',
      'Date,High,Low,Close,Adj Close',
      days.map((d, t) => [d, A[t] + 2, A[t] - 3, A[t], A[t] / 2].join()),
    );
    const set = await readFiles([long, bars], { column: 'c,B', x: ['USD'], optionalMeasures: ['range'] });
    expect(set.series.map(({ name }) => name)).toEqual(['C', 'B']);
    expect([...set.x.USD]).toEqual(USD.slice(1));
    const alone = await readSeries(bars.content, { measures: ['range'] });
    set.x['range[C]'].forEach((value, t) => expect(value).toBeCloseTo(alone.x.range[t], 10));
  });

  test('report a bad price with its own file and line', async () => {
    const files = [single('A.csv', A), single('B.csv', B.with(9, -3), [0, 1])];
    expect(await refusal(readFiles(files))).toMatch(/^non-positive-price: .*line 9 of B\.csv/);
  });

  test('refuse two series of one name', async () => {
    expect(await refusal(readFiles([single('x/A.csv', A), single('y/A.csv', B)]))).toMatch(
      /^ambiguous-column/,
    );
  });
});
