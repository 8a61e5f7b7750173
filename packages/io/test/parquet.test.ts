import { readFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readSeries, readTable } from '../src';
import { cellsOf, damageOutcomes } from './binary-files';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.parquet`, import.meta.url));
const read = (name) => cellsOf(fixture(name));
const days = ['2024-03-29', '2024-03-30', '2024-03-31', '2024-04-01'];
const close = ['101.3', '1.2340', '', '99'];

test('every codec gives the same values, across row groups', async () => {
  const values = Array.from({ length: 200 }, (_, i) => String(100 + (i % 7) / 4));
  const codecs = ['none', 'snappy', 'gzip', 'brotli', 'zstd', 'lz4'];
  expect(await read('codecs')).toEqual(Object.fromEntries(codecs.map((codec) => [codec, values])));
});

test('each type becomes the text of its value, and null an empty cell', async () => {
  const stamp = ['2024-03-29T09:30:01', ''];
  expect(await read('types')).toEqual({
    ...{ s: stamp, ms: stamp, us: stamp, ns: stamp },
    utc: ['2024-03-29T09:30:01Z', ''],
    day: ['1969-12-31', ''],
    time: ['09:30:01', ''],
    single: ['101.3', ''],
    decimal: ['-12.35', ''],
    whole: ['9007199254740993', ''],
    flag: ['TRUE', ''],
    name: ['Ørsted', ''],
    list: ['#not a single value', '#not a single value'],
  });
});

test("instants keep the frame's time zone, so that midnight in Tokyo keeps its day", async () => {
  expect(await read('tokyo')).toEqual({ Date: days, Close: close });
  expect((await read('berlin')).Date.slice(1, 3)).toEqual([
    '2024-03-30T12:00:00+01:00',
    '2024-03-31T13:00:00+02:00',
  ]);
});

test('an index comes first; periods are dates, durations seconds, and names of several levels joined', async () => {
  expect(Object.entries(await read('int96'))).toEqual([
    ['column 1', days],
    ['Close', close],
  ]);
  expect(await read('periods')).toEqual({ Month: ['2023-12-01', '2024-01-01'], wait: ['1.5', '72'] });
  expect(await read('levels')).toEqual({ Date: days, 'Close SPY': close });
});

test('a packed file is read as a series, and options for other formats are refused', async () => {
  const { series } = await readSeries(gzipSync(fixture('codecs')), { column: 'zstd', as: 'levels' });
  expect(series[0].returns.slice(0, 2)).toEqual(Float64Array.of(100, 100.25));
  await expect(readTable(fixture('tokyo'), { sheet: 1 })).rejects.toMatchObject({ option: 'sheet' });
});

test('a footer that declares too many rows is refused before any is read', async () => {
  // In the footer a count of 200 rows is 16 90 03, and those of the row groups, 120 and 80, are 16 f0 01 and 16 a0 01.
  const bytes = fixture('codecs');
  const start = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  const text = bytes.toString('latin1', start, bytes.length - 8);
  const footer = Buffer.from(
    text
      .replaceAll('\x16\x90\x03', '\x16\x90\x83\x80\x40')
      .replaceAll('\x16\xf0\x01', '\x16\xf0\x81\x80\x40'),
    'latin1',
  );
  const end = Buffer.from(bytes.subarray(-8));
  end.writeUInt32LE(footer.length);
  await expect(readTable(Buffer.concat([bytes.subarray(0, start), footer, end]))).rejects.toMatchObject({
    code: 'too-large',
  });
});

test('a page header with members missing is refused', async () => {
  await expect(readTable(Uint8Array.from(fixture('codecs')).with(18, 116))).rejects.toThrow('damaged');
});

test.each(['codecs', 'types', 'tokyo'])('damage to %s never gives an error without a code', async (name) => {
  await expect(readTable(fixture(name).subarray(0, -9))).rejects.toThrow('damaged or cut off');
  expect(await damageOutcomes(fixture(name))).toEqual(['coded', 'read']);
});
