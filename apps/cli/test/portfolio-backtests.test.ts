import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

function desk() {
  const cwd = scratch();
  const day = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);
  const prices = (shift) =>
    Array.from({ length: 200 }, (_, t) => `${day(t)},${100 + Math.sin(t * t + shift)}`);
  for (const [shift, name] of ['a', 'b'].entries())
    writeFileSync(join(cwd, `${name}.csv`), ['Date,Close', ...prices(shift)].join('\n'));
  writeFileSync(join(cwd, 'book.csv'), 'name,value\na,1000\nb,-400\n');
  return cwd;
}

const rolling = '--window 100 --refit 100 --as prices';

test('a pattern may match the positions file, which no output replaces', () => {
  const cwd = desk();
  const command = `backtest *.csv --positions book.csv --model ewma ${rolling}`;
  expect(logvol(`${command} --output out.txt --json`, { cwd }).json()).toMatchObject({
    portfolio: { positions: 2, value: 600 },
    forecasts: 99,
  });
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toMatch(/^date,row,profit,/);
  const replacing = logvol('backtest a.csv b.csv --positions book.csv --output book.csv', { cwd });
  expect(replacing.stderr).toContain('would replace the input');
});

test('a comparison by weights ends with the forecast of the same files and weights', () => {
  const { stdout } = logvol(`compare a.csv b.csv --weights a=2,b=-1 --model ewma,garch ${rolling}`, {
    cwd: desk(),
  });
  expect(stdout).toMatch(/logvol forecast a\.csv b\.csv --weights a=2,b=-1 .*--model/);
});

test('a flag of one series is refused for positions, in the words of the command', () => {
  const { stderr } = logvol('backtest a.csv --positions book.csv --holidays US');
  expect(stderr).toContain('--holidays does not apply to --positions');
});
