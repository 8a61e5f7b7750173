import { readFileSync } from 'node:fs';
import CFB from 'cfb';
import { expect, test } from 'vitest';
import { readSeries, readTable } from '../src';
import { cellsOf, damageOutcomes } from './binary-files';

const prices = readFileSync(new URL('fixtures/prices.xls', import.meta.url));

const u16 = (value) => [value & 255, (value >> 8) & 255];
const u32 = (value) => [...u16(value), ...u16(value >> 16)];
const f64 = (value) => [...new Uint8Array(Float64Array.of(value).buffer)];
const latin = (text) => [...Buffer.from(text, 'latin1')];
const record = (kind, ...parts) => [...u16(kind), ...u16(parts.flat().length), ...parts.flat()];
const cell = (kind, row, column, style, ...parts) =>
  record(kind, u16(row), u16(column), u16(style), ...parts);
const label = (row, column, text) => cell(0x204, row, column, 0, u16(text.length), 0, latin(text));
const number = (row, column, value, style = 0) => cell(0x203, row, column, style, f64(value));
const special = (type, value = 0) => [type, 0, value, 0, 0, 0, 255, 255];
const begin = (type, version = 0x600) => record(0x809, u16(version), u16(type));
const end = record(0x0a);

function compound(name, content) {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, name, Buffer.from(content));
  return CFB.write(container, { type: 'buffer' });
}

/** The records of a workbook with one sheet. Style 1 shows a date. */
function biff(cells, globals = [], version = 0x600) {
  const styles = [0, 14].flatMap((format) => record(0xe0, u16(0), u16(format)));
  const name = version === 0x600 ? [1, 0, 65] : [1, 65];
  const head = (start) =>
    [begin(5, version), ...globals, styles, record(0x85, u32(start), 0, 0, name), end].flat();
  return [head(head(0).length), begin(0x10, version), ...cells, end].flat();
}
const book = (cells, globals = []) => compound('Workbook', biff(cells, globals));

test("another program's workbook gives its dates, numbers and long strings", async () => {
  expect(await cellsOf(prices)).toMatchObject({
    Date: ['2024-03-29', '2024-03-30', '2024-03-31', '2024-04-01'],
    Close: ['101.3', '1.2340', '', '99'],
    Note: [...'aé€z'].map((letter) => letter.repeat(4500)),
  });
  await expect(readSeries(prices, { column: 'Twice' })).rejects.toThrow('never calculated');
});

test('each kind of cell record gives its value, and a chart gives none', async () => {
  const [whole, hundredths, top] = [(-7 << 2) | 2, (12345 << 2) | 3, 0x3ff80000].map(u32);
  const bytes = book([
    ...[...'abcd'].map((name, column) => label(0, column, name)),
    record(0xbd, u16(1), u16(0), u16(1), u32((45000 << 2) | 2), u16(0), whole, u16(0), hundredths, u16(2)),
    cell(0x27e, 1, 3, 0, top),
    number(2, 0, 45001, 1),
    cell(0x06, 2, 1, 0, f64(2.5)),
    cell(0x06, 2, 2, 0, special(2, 0x2a)),
    cell(0x06, 2, 3, 0, special(0)),
    record(0x4bc, u32(0)),
    record(0x207, u16(1), 1, u16(0x38)),
    [...begin(0x20), ...number(1, 1, 999), ...end],
    number(3, 0, 45002, 1),
    cell(0x06, 3, 1, 0, f64(0)),
    cell(0x205, 3, 2, 0, 0x2a, 1),
    number(3, 3, 4),
  ]);
  expect(await cellsOf(bytes)).toEqual({
    a: ['2023-03-15', '2023-03-16', '2023-03-17'],
    b: ['-7', '2.5', '0'],
    c: ['123.45', '#N/A', '#N/A'],
    d: ['1.5', '8', '4'],
  });
});

test('a shared string may change its width where it is cut, and its runs and pronunciation may be cut too', async () => {
  const strings = [
    record(0xfc, u32(2), u32(2), u16(4), 12, u16(1), u32(3), latin('Ku')),
    record(0x3c, 1, u16(0x159), u16(0x73), 9, 9),
    record(0x3c, 9, 9, 9, 9, 9, u16(1), 0),
    record(0x3c, 0, latin('b')),
  ];
  const cells = [0, 1].flatMap((c) => [cell(0xfd, 0, c, 0, u32(c)), number(1, c, 5), number(2, c, 6)]);
  expect(Object.keys(await cellsOf(book(cells, strings)))).toEqual(['Kuřs', 'b']);
});

test('Excel 95 has strings in a code page, and dates may count from 1904', async () => {
  const name = cell(0x204, 0, 0, 0, u16(4), [0xc4, 0xe0, 0xf2, 0xe0]);
  const rows = [1, 2].flatMap((row) => [number(row, 0, 42368 + row, 1), number(row, 1, row)]);
  const records = biff(
    [name, cell(0x204, 0, 1, 0, u16(1), 65), ...rows],
    [record(0x42, u16(1251)), record(0x22, u16(1))],
    0x500,
  );
  for (const bytes of [compound('Book', records), Uint8Array.from(records)])
    expect((await cellsOf(bytes)).Дата).toEqual(['2020-01-01', '2020-01-02']);
});

test('a file of over 7 MB lists its sectors beyond the header', async () => {
  const records = Buffer.from(biff([label(0, 0, 'a'), number(1, 0, 1), number(2, 0, 2)]));
  expect(await cellsOf(compound('Workbook', Buffer.concat([records, Buffer.alloc(7.5e6)])))).toEqual({
    a: ['1', '2'],
  });
});

test.each([
  ['password', book([], [record(0x2f, u16(1))])],
  ['password', compound('EncryptedPackage', [1])],
  ['other than a workbook', compound('WordDocument', [1])],
  ['Excel 4 or earlier', Uint8Array.from([...record(0x409, u16(0), u32(0x10)), ...end])],
  ['damaged', prices.subarray(0, 9000)],
  ['damaged', book([cell(0xfd, 0, 0, 0, u32(7))])],
])('a file that cannot be read says why: %s', async (cause, bytes) => {
  await expect(readTable(bytes)).rejects.toMatchObject({
    code: 'unreadable-file',
    message: expect.stringContaining(cause),
  });
});

test('damage never gives an error without a code', async () => {
  const small = book([label(0, 0, 'a'), number(1, 0, 1), number(2, 0, 2)]);
  expect(await damageOutcomes(small, 400)).toEqual(['coded', 'read']);
});
