import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, logvolProcess, scratch } from './logvol';

test.each([
  'backtest example:dem-gbp --model gjr --dist t --window 1400',
  'compare example:dem-gbp --model garch,log-garch',
])('%s prints and writes the same for any --threads', (command) => {
  const [one, two] = ['1', '2'].map((threads) => {
    const file = join(scratch(), 'rows.csv');
    // Code that is already compiled would end before it called in a second thread.
    const start = threads === '1' ? logvol : logvolProcess;
    const run = start([...command.split(' '), '--json', '--threads', threads, '--output', file]);
    return { status: run.status, result: run.json(), rows: readFileSync(file, 'utf8') };
  });
  expect(one.status).toBe(0);
  expect(two).toEqual(one);
});

test('--threads 0 is refused', () => {
  const run = logvol(['backtest', 'example:dem-gbp', '--threads', '0', '--json']);
  expect([run.status, run.json().error.option]).toEqual([2, 'threads']);
});
