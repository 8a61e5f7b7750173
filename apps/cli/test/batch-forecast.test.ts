import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

test('a batch annualises, and finishes a CSV that was begun without those columns', () => {
  const cwd = scratch();
  const flags = '--task forecast --model garch --horizon 1 --periods-per-year 256 --threads 1';
  logvol('simulate --series A,B --params omega=0,alpha1=0.1,beta1=0.8 --length 400 --output r.csv', { cwd });
  const batch = (more = '') => {
    logvol(`batch r.csv --as returns ${flags} --output out.csv${more}`, { cwd });
    return readFileSync(join(cwd, 'out.csv'), 'utf8').split('\n');
  };
  const lines = batch().map((line) => line.split(','));
  const cell = (name) => Number(lines[1][lines[0].indexOf(name)]);
  expect(cell('annualizedVolatility')).toBeCloseTo(16 * cell('volatility'), 10);

  const narrow = lines.map((cells) => cells.toSpliced(lines[0].indexOf('periodsPerYear'), 15).join(','));
  writeFileSync(join(cwd, 'out.csv'), `${narrow[0]}\n${narrow[1]}\n`);
  expect(batch(' --resume')).toEqual(narrow);
});
