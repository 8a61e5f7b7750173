import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pricesOf } from '../../../packages/risk/test/books';
import { logvol, scratch } from './logvol';

it('risk reads files in any order, writes its own, and carries on the next night', () => {
  const cwd = scratch();
  const prices = pricesOf(320, 0.03);
  for (const [name, { dates, values }] of Object.entries(prices))
    writeFileSync(
      join(cwd, `${name}.csv`),
      `Date,Close\n${dates.map((date, t) => `${date},${values[t]}\n`).join('')}`,
    );
  writeFileSync(join(cwd, 'book.csv'), 'name,quantity,fx,group\nA,1000,,x\nB,-20000,1/FX,y\n');
  const run = (line) => logvol(`risk ${line} --positions book.csv`, { cwd });
  const options = '--to 2019-03-15 --simulations 2000 --json';

  const first = run(
    `A.csv B.csv FX.csv ${options} --save state.json --output risk.csv --report risk.html`,
  ).json();
  expect(run(`FX.csv B.csv C.csv A.csv ${options}`).json()).toEqual(first);
  expect(readFileSync(join(cwd, 'risk.html'), 'utf8')).toContain(`Portfolio risk as of ${first.asOf}`);
  expect(readFileSync(join(cwd, 'risk.csv'), 'utf8')).toMatch(
    /^name,group,asOf,horizon,value,valueAtRisk\[0\.01\].*\nA,x,/,
  );
  expect(run('A.csv B.csv FX.csv --load state.json --save state.json').stdout).toContain(
    `Change since ${first.asOf}`,
  );
  expect(run('A.csv B.csv FX.csv --output book.csv').stderr).toContain('would replace the input file');
});
