import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { example } from '@logvol/toolkit';
import { expect, it, onTestFinished } from 'vitest';
import { runBatch } from '../src';
import { useBundledThreads } from './bundled-threads';

useBundledThreads();

const prices = example('eu-stocks')
  .csv.split('\n')
  .slice(100, 600)
  .map((line) => Number(line.split(',').at(-1)));
const file = (name, values) => ({ name, content: ['Close', ...values].join('\n') });
const inputs = [
  file('slipped', prices.with(300, prices[300] * 100)),
  file('"code":"suspect-values", stale-prices,,', prices),
  file('halted', [...prices, ...Array(30).fill(prices.at(-1))]),
];

it.each(['jsonl', 'csv'])(
  'counts the lines of %s that doubt their prices, those of an earlier run too',
  async (format) => {
    const folder = mkdtempSync(join(tmpdir(), 'logvol-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const output = join(folder, `results.${format}`);
    const options = { output, models: 'garch', threads: 1 };
    expect(await runBatch(inputs, options)).toMatchObject({ total: 3, suspect: 2 });
    writeFileSync(output, readFileSync(output, 'utf8').slice(0, -5));
    expect(await runBatch(inputs, { ...options, resume: true })).toMatchObject({ resumed: 2, suspect: 2 });
    expect(await runBatch(inputs[1], { ...options, overwrite: true })).not.toHaveProperty('suspect');
  },
);
