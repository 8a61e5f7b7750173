import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { logvol, scratch } from './logvol';

const day = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);

/** 400 dated returns up to 2021-02-03, with a regressor. */
function folderWithData() {
  const cwd = scratch();
  const drawn = logvol('simulate --params omega=0,alpha1=0.1,beta1=0.8 --length 400').stdout;
  const rows = drawn
    .trim()
    .split('\n')
    .slice(1)
    .map((r, t) => `${day(t)},${r},${Math.sin(t)}`);
  writeFileSync(join(cwd, 'data.csv'), `date,r,load\n${rows.join('\n')}\n`);
  return cwd;
}

describe('logvol forecast', () => {
  it('prints each step and the sum, and writes the same figures as CSV', () => {
    const command = 'forecast example:dem-gbp --model garch --horizon 3';
    expect(logvol(command).stdout).toMatch(/VaR 1%[^]*Sum of the returns/);
    const [header, , , last] = logvol(`${command} --output -`)
      .stdout.split('\n')
      .map((line) => line.split(','));
    expect(Number(last[header.indexOf('cumulative.valueAtRisk[0.01]')])).toBe(
      logvol(`${command} --json`).json().steps[2].cumulative.valueAtRisk['0.01'],
    );
  });

  it('takes regressors and dates from --future, and gives the same from a saved model', () => {
    const cwd = folderWithData();
    writeFileSync(join(cwd, 'future.csv'), 'date,load\n2021-02-05,1\n2021-02-08,0.5\n');
    const model = 'data.csv --column r --x load';
    const ahead = '--future future.csv --horizon 2 --json';
    const { steps } = logvol(`forecast ${model} ${ahead}`, { cwd }).json();
    expect(steps.map(({ target }) => target)).toEqual(['2021-02-05', '2021-02-08']);
    logvol(`fit ${model} --save model.json`, { cwd });
    expect(logvol(`forecast data.csv --load model.json ${ahead}`, { cwd }).json().steps).toEqual(steps);
    expect(logvol(`forecast ${model} --json`, { cwd }).json().error.code).toBe('missing-regressors');
  });

  it('takes a --future of dates alone', () => {
    const cwd = folderWithData();
    writeFileSync(join(cwd, 'future.csv'), 'date\n2021-02-05\n2021-02-08\n');
    const { steps } = logvol('forecast data.csv --column r --future future.csv --json', { cwd }).json();
    expect(steps[1]).toMatchObject({ origin: '2021-02-03', target: '2021-02-08' });
  });

  it('does not take a large regressor in --future for Unix times', () => {
    const cwd = folderWithData();
    writeFileSync(join(cwd, 'future.csv'), 'load\n1700000000\n');
    const command = 'forecast data.csv --column r --mean-x load --future future.csv --horizon 1 --json';
    expect(logvol(command, { cwd }).json().steps[0].target).toBe('2021-02-04');
  });
});

it('leads with annualised volatility, points to auto, and saves its model', () => {
  const cwd = folderWithData();
  const { stdout } = logvol('forecast data.csv --column r --save model.json', { cwd });
  expect(stdout).toMatch(/^.+\n\nAnnualised volatility, at 365 [^]*Next month[^]*10 days[^]*--model auto/);
  const loaded = logvol('forecast data.csv --load model.json', { cwd }).stdout;
  expect(loaded.split('Basis')[0]).toBe(stdout.split('Basis')[0]);
  expect(loaded).not.toContain('--model auto');
});
