import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { expandPattern } from '../src/system/expand-pattern';
import { logvol, main, scratch } from './logvol';

function folderWith(names, text = '') {
  const folder = scratch();
  mkdirSync(join(folder, 'old'));
  for (const name of names) writeFileSync(join(folder, name), text);
  return folder;
}

test.each([
  ['*.csv', ['a.csv', 'b (1).csv']],
  ['?.*', ['a.csv', 'a.txt']],
  ['*/*.csv', ['old/c.csv']],
  ['**/?.csv', ['a.csv', 'old/c.csv']],
  ['b (*).csv', ['b (1).csv']],
  ['*.xls', ['*.xls']],
  ['none/*', ['none/*']],
])('%s stands for %j', (pattern, names) => {
  const folder = folderWith(['b (1).csv', 'a.csv', 'a.txt', '.hidden.csv', 'old/c.csv']);
  expect(expandPattern(join(folder, pattern))).toEqual(names.map((name) => join(folder, name)));
});

test('a batch takes every match, and a command for one file takes one alone', () => {
  const { stdout } = logvol('simulate --params omega=0,alpha1=0.1,beta1=0.8 --length 500 --seed 1');
  const cwd = folderWith(['a.csv', 'b.csv'], stdout);
  expect(logvol('batch *.csv --column 1 --threads 1', { cwd }).stderr).toContain('2 results');
  expect(logvol('inspect a* --json', { cwd }).json().file).toBe('a.csv');
  expect(logvol('daily *.csv', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('matches 2 files'),
  });
});

/** Sends a signal once a long write has begun. */
async function stopWrite(signal) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'out.csv'), 'before');
  const args = 'simulate --params omega=0,alpha1=0.1,beta1=0.8 --length 600000 --output out.csv'.split(' ');
  const child = spawn(process.execPath, [main, ...args], { cwd, stdio: 'ignore' });
  const exit = once(child, 'exit');
  await vi.waitUntil(() => readdirSync(cwd).length > 1, { timeout: 20_000, interval: 2 });
  child.kill(signal);
  return { exit: await exit, files: readdirSync(cwd), text: readFileSync(join(cwd, 'out.csv'), 'utf8') };
}

test.skipIf(process.platform === 'win32')(
  'Ctrl-C during a write leaves the old file, and no other',
  async () => {
    expect(await stopWrite('SIGINT')).toEqual({ exit: [130, null], files: ['out.csv'], text: 'before' });
  },
);

test.skipIf(process.platform === 'win32')('SIGTERM during a write leaves the whole new file', async () => {
  const { text, ...rest } = await stopWrite('SIGTERM');
  expect(rest).toEqual({ exit: [null, 'SIGTERM'], files: ['out.csv'] });
  expect(text.trim().split('\n')).toHaveLength(600_001);
});
