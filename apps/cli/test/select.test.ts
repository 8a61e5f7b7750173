import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

const general = 'example:eu-stocks --ar 1-2 --arch 6 --eqwma 20';

test('select ends in a fit that --drop repeats and --load restores', () => {
  const file = join(scratch(), 'model.json');
  const run = logvol([...`select ${general} --column DAX --keep ar2 --json --save`.split(' '), file]);
  const { mean, variance, fit } = JSON.parse(run.stdout);
  expect(mean.retained).toContain('ar2');
  expect(Object.keys(fit.params)).toEqual([...mean.retained, ...variance.retained]);

  const drop = [...mean.dropped, ...variance.dropped].join();
  const again = JSON.parse(logvol(`fit ${general} --column DAX --method ols --drop ${drop} --json`).stdout);
  expect(again.params).toEqual(fit.params);
  const { steps } = JSON.parse(logvol(['forecast', 'example:eu-stocks', '--json', '--load', file]).stdout);
  expect(Math.sqrt(steps[0].variance)).toBeCloseTo(fit.next.volatility, 10);
});

test('select tells the searches of several series', () => {
  const { status, stdout } = logvol(`select ${general} --column DAX,FTSE --cross-ar 1 --feedback arch`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Mean of DAX: \d of 4 terms retained/);
  expect(stdout).toMatch(/Variance of FTSE: \d+ of 15 terms retained/);
  expect(stdout).toMatch(/End point 1 .* winner/);
});

test.each(['--method qml', '--garch 1', '--keep beta1', '--level 5'])('select refuses %s', (flag) => {
  const { status, stderr } = logvol(`select ${general} --column DAX ${flag}`);
  expect(status).toBe(2);
  expect(stderr).toContain(flag.split(' ')[0]);
});
