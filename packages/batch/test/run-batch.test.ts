import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { example } from '@logvol/toolkit';
import { afterAll, describe, expect, it } from 'vitest';
import { runBatch } from '../src/index';
import { outcomeOf } from '../src/outcome';
import { useBundledThreads } from './bundled-threads';

useBundledThreads();

const folder = mkdtempSync(join(tmpdir(), 'logvol-'));
afterAll(() => rmSync(folder, { recursive: true }));

const stocks = { name: 'stocks', content: example('eu-stocks').csv };
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const runner = { width: 3, run: async (job) => throughJson(await outcomeOf(job)), close: async () => {} };

describe('runBatch', () => {
  it('writes the same bytes through a runner as on its own threads', async () => {
    const options = { task: 'forecast', simulations: 1000, seed: 7, threads: 1 };
    const output = join(folder, 'own.jsonl');
    const summary = await runBatch([stocks, join(folder, 'none.csv')], { ...options, output });
    expect(summary).toEqual({
      total: 5,
      resumed: 0,
      counts: { ok: 4, 'not-converged': 0, failed: 1, fault: 0 },
    });
    let text = '';
    await runBatch([stocks, join(folder, 'none.csv')], {
      ...options,
      runner,
      output: (lines) => (text += lines),
    });
    expect(text).toBe(readFileSync(output, 'utf8'));
  });

  it('takes one path, and models by their ids', async () => {
    const path = join(folder, 'one.csv');
    writeFileSync(path, example('dem-gbp').csv);
    let text = '';
    await runBatch(path, {
      models: ['garch', { model: 'gjr' }],
      threads: 1,
      output: (lines) => (text += lines),
    });
    const lines = text.trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line).model.id)).toEqual(['garch', 'gjr']);
  });

  it('stops if an input changes under it', async () => {
    const files = ['a.csv', 'b.csv'].map((name) => join(folder, name));
    for (const file of files) writeFileSync(file, stocks.content);
    const onProgress = () => appendFileSync(files[0], '\n');
    await expect(runBatch(files, { threads: 1, output: () => {}, onProgress })).rejects.toThrow(
      'changed during the run',
    );
  });

  it('stops if another process adds to its output', async () => {
    const output = join(folder, 'shared.jsonl');
    const onProgress = () => appendFileSync(output, 'x');
    await expect(runBatch([stocks], { threads: 1, output, onProgress })).rejects.toThrow('Another process');
    expect(readFileSync(output, 'utf8')).toBe('x');
  });
});
