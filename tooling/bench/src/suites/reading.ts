import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { readSeries } from '@logvol/toolkit';
import { inTurn, peakMemory, time } from '../measure';
import { cost, rounded, type Row } from '../row';

/** Prices by the minute, as pieces of CSV. */
function* minutePrices(rows: number): Generator<Buffer> {
  yield Buffer.from('time,close\n');
  for (let start = 0; start < rows; start += 1000) {
    let lines = '';
    for (let t = start; t < start + 1000; t++) {
      const stamp = new Date(Date.UTC(2010, 0, 1, 0, t)).toISOString().slice(0, 19);
      lines += `${stamp},${(100 + 10 * Math.sin(t / 5000) + Math.sin(t * t)).toFixed(4)}\n`;
    }
    yield Buffer.from(lines);
  }
}

/** The growth of a fresh process's peak memory while it reads, beyond the file's own bytes. */
function memory(rows: number): number {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const file = join(folder, 'prices.csv');
    for (const piece of minutePrices(rows)) appendFileSync(file, piece);
    const { before, after } = peakMemory(
      `const bytes = (await import('node:fs')).readFileSync(${JSON.stringify(file)})`,
      'await logvol.readSeries(bytes)',
    );
    return after - before;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function* readingSuite(): AsyncIterable<Row> {
  const [small, large] = [memory(1e6), memory(5e6)];
  const million = Buffer.concat([...minutePrices(1e6)]);
  const text = million.toString();
  const [ours, papa] = await inTurn(
    () => time(() => readSeries(million), 1),
    () => time(() => Papa.parse(text, { dynamicTyping: true }), 1),
  );
  yield cost('Reading a million rows of CSV', ours, 'papaparse', papa, 1.5);

  const five = Buffer.concat([...minutePrices(5e6)]);
  yield cost('Reading five million rows', await time(() => readSeries(five), 2), 'a million', ours, 7.5);

  yield {
    name: 'Peak memory of that read',
    measured: `${rounded(large / 1e6)} MB; a million rows ${rounded(small / 1e6)} MB`,
    figure: large / small,
    unit: '× the memory',
    target: { atMost: 6 },
  };
}
