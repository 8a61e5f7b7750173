import { gzipSync, strFromU8, strToU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readSeries, readTable } from '../src';
import { cellsOf } from './binary-files';
import { workbook, zip } from './workbook';

const close = [100, 101.5, 99, 102, 103, 101];
const rows = (name, cell) => ({ S: [[name, 'Close'], ...close.map((price, i) => [cell(i), price])] });
const dated = workbook(rows('Date', (i) => ({ serial: 43831 + i })));
const same = (text) => text;

function edited(bytes, editText, editName = same, more = {}) {
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => [
    editName(name),
    editText(strFromU8(part)),
  ]);
  return zip({ ...Object.fromEntries(parts), ...more });
}

test.each([
  ['in another case', edited(dated, same, (name) => name.toUpperCase())],
  ['by relative paths', edited(dated, (text) => text.replace('"s0.xml', '"../xl/./s0.xml'))],
  [
    'with escapes',
    edited(
      dated,
      (text) => text.replace('"s0.xml', '"s%200.xml'),
      (name) => name.replace('s0', 's 0'),
    ),
  ],
  [
    'elsewhere',
    edited(
      dated,
      (text) => text.replace('/xl/', '/data/'),
      (name) => name.replace('xl/', 'data/').replace('workbook', 'book2'),
      {
        '[Content_Types].xml': '<Types/>',
        '_rels/.rels':
          '<Relationships><Relationship Type="x/officeDocument" Target="data/book2.xml"/></Relationships>',
      },
    ),
  ],
])('parts may be named %s', async (_, bytes) => {
  expect(await cellsOf(bytes)).toEqual(await cellsOf(dated));
});

test.each([
  ['Date', undefined],
  ['Settled', 'Settled'],
])('bare day numbers under %s count from 1904 where the workbook does', async (name, time) => {
  const bytes = workbook(
    rows(name, (i) => 42369 + 7 * i),
    { from1904: true },
  );
  expect((await readSeries(bytes, { time })).dates[0]).toBe('2020-01-08');
});

test('prices that are as large as day numbers stay prices in a workbook of 1904', async () => {
  const bytes = workbook(
    { S: [['Date', 'Close'], ...close.map((_, i) => [42369 + i, 38000 + 9 * i])] },
    { from1904: true },
  );
  expect((await cellsOf(bytes)).Close[0]).toBe('38000');
});

const timed = (format, seconds) =>
  edited(workbook(rows('t', (i) => ({ serial: seconds[i] / 86400 }))), (text) =>
    text.replace('dd\\.mm\\.yyyy', format),
  );

test.each([
  ['mm:ss', 75],
  ['mm:ss.000', 0.25],
  ['h:mm:ss', 75],
  ['[h]:mm:ss', 200_000],
  ['[s]', 90],
])('durations shown as %s are seconds', async (format, one) => {
  const seconds = [72, one, 10, 32, 2, 40];
  expect((await cellsOf(timed(format, seconds))).t).toEqual(seconds.map(String));
});

test.each([
  ['mm:ss.0', [34200, 34201, 34203, 34204, 34209, 34210], '09:30:00'],
  ['h:mm', [36000, 54000, 36000, 54000, 36000, 54000], '10:00:00'],
  ['mm:ss.0', [3, 1, 4, 2, 5, 0].map((second) => 43831.5 * 86400 + second), '2020-01-01T12:00:03'],
])('times of day shown as %s stay times', async (format, seconds, first) => {
  expect((await cellsOf(timed(format, seconds))).t[0]).toBe(first);
});

const formula = (result) => ({ xml: `<c><f>A1</f>${result === null ? '' : `<v>${result}</v>`}</c>` });
const stale = (bytes) =>
  edited(bytes, (text) => text.replace('</workbook>', '<calcPr fullCalcOnLoad="1"/></workbook>'));
const withFormulas = (cell) =>
  workbook({
    S: [['Date', 'Close', 'Volume'], ...close.map((_, i) => [{ serial: 43831 + i }, cell(i), 500 + i])],
  });

test.each([
  ['all 0', withFormulas(() => formula(0))],
  ['absent', withFormulas(() => formula(null))],
  ['0 in the last row alone', stale(withFormulas((i) => (i < 5 ? close[i] : formula(0))))],
])('formulas whose results are %s were never calculated', async (_, bytes) => {
  await expect(readSeries(bytes, { column: 'Close' })).rejects.toThrow('never calculated');
  await expect(readSeries(bytes)).rejects.toThrow('never calculated');
});

test('a 0 among calculated results is a 0', async () => {
  const bytes = stale(withFormulas((i) => formula(i % 2)));
  expect((await cellsOf(bytes)).Close).toEqual([...'010101']);
});

const csv = strToU8('Date,Close\n2020-01-01,1\n2020-01-02,2\n');

test.each(
  [[0], [0, 0, 0], [0, 0, 0, 0], [13, 10], new Array(40_000).fill(0)].map((pad) => [pad.length, pad]),
)('%i bytes may pad a gzip file, whose sum still counts', async (_, pad) => {
  const members = [
    [gzipSync(csv)],
    [gzipSync(csv.subarray(0, 9)), gzipSync(csv.subarray(9)), gzipSync(new Uint8Array())],
  ];
  for (const parts of members)
    expect((await cellsOf(Buffer.concat([...parts, Buffer.from(pad)]))).Close).toEqual(['1', '2']);
  const cut = Buffer.concat([gzipSync(csv).subarray(0, -12), Buffer.from(pad)]);
  await expect(readTable(cut)).rejects.toThrow('damaged');
});

test('a saved model is refused as a file of prices', async () => {
  const text = JSON.stringify({ format: 'logvol', formatVersion: 1, state: [1, 2, 3] }, null, 2);
  for (const input of [text, strToU8(text), gzipSync(strToU8(text))])
    await expect(readTable(input)).rejects.toThrow('is a saved model');
});
