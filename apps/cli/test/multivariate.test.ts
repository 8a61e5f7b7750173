import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

const stocks = 'example:eu-stocks --column DAX,FTSE';

test('fit finds the parameters that simulate was given', () => {
  const params = 'omega=0,alpha1=0.1,beta1=0.7,A.alpha1[B]=0.1,rho[B:A]=0.5,a=0.05,b=0.9';
  const input = logvol(`simulate --series A,B --params ${params} --length 10000`).stdout;
  const fit = logvol('fit - --column all --feedback arch --correlation dcc --json', { input }).json();
  const { A, B } = fit.equations;
  const distance = ({ params, standardErrors }, key, truth) =>
    Math.abs(params[key] - truth) / standardErrors[key];
  expect(distance(A, 'alpha1[B]', 0.1)).toBeLessThan(4);
  expect(distance(B, 'alpha1[A]', 0)).toBeLessThan(4);
  expect(distance(fit.correlation, 'a', 0.05)).toBeLessThan(4);
  expect(distance(fit.correlation, 'b', 0.9)).toBeLessThan(4);
  expect(fit.correlation.target[0][1]).toBeCloseTo(0.5, 1);
  expect(A.granger.B.pValue).toBeLessThan(0.001);
});

test('a margin of its own is the fit of that series alone', () => {
  const { equations } = logvol(`fit ${stocks} --model garch --margin dax=gjr:dist=t --json`).json();
  const alone = logvol('fit example:eu-stocks --column DAX --model gjr --dist t --json').json();
  expect(equations.DAX.params).toEqual(alone.params);
  expect(equations.FTSE.model.id).toBe('garch');
});

test('the text shows spillover, stability and correlations', () => {
  const { stdout, status } = logvol(`fit ${stocks} --feedback arch --correlation dcc`);
  expect(status).toBe(0);
  for (const part of ['alpha1[FTSE]', 'FTSE to DAX', 'spectral radius', 'DAX and FTSE', 'constancy'])
    expect(stdout).toContain(part);
});

test('weights go by the order of the columns, or by name', () => {
  const ahead = (weights) => logvol(`forecast ${stocks} --horizon 1 --weights ${weights} --json`).json();
  const { steps } = ahead('2,-1');
  const [[dax, both], [, ftse]] = steps[0].covariance;
  expect(steps[0].variance).toBeCloseTo(4 * dax - 4 * both + ftse, 10);
  expect(ahead('ftse=-1,DAX=2').steps).toEqual(steps);
});

test('a saved system forecasts as its fit does, and simulates on from its last row', () => {
  const model = join(scratch(), 'model.json');
  const flags = `${stocks} --feedback arch --correlation dcc`;
  const fit = logvol(`fit ${flags} --save ${model} --json`).json();
  const loaded = logvol(`forecast example:eu-stocks --load ${model} --horizon 2 --json`).json();
  expect(loaded.steps).toEqual(logvol(`forecast ${flags} --horizon 2 --json`).json().steps);
  const { table } = logvol(`simulate --load ${model} --length 1 --sigma --json`).json();
  expect(table['sigma[DAX]'][0]).toBeCloseTo(fit.equations.DAX.next.volatility, 12);
  expect(table['correlation[DAX:FTSE]'][0]).toBeCloseTo(fit.correlation.next[0][1], 12);

  expect(logvol(`fit example:eu-stocks --load ${model} --feedback full`).stderr).toContain(
    '--feedback does not',
  );
  writeFileSync(model, readFileSync(model, 'utf8').replace('"dcc"', '"cdcc"'));
  expect(logvol(`fit example:eu-stocks --load ${model} --json`).json().error.code).toBe('unreadable-file');
});

test('one saved series simulates on from its last row too', () => {
  const model = join(scratch(), 'model.json');
  const { next } = logvol(`fit example:dem-gbp --model gjr --save ${model} --json`).json();
  const { table } = logvol(`simulate --load ${model} --length 1 --sigma --json`).json();
  expect(table.sigma[0]).toBeCloseTo(next.volatility, 12);
});

test('--pairs chooses the correlations of the output', () => {
  const { stdout } = logvol('fit example:eu-stocks --column all --pairs cac:DAX --output -');
  const header = stdout.slice(0, stdout.indexOf('\n')).trim().split(',');
  expect(header.filter((name) => name.startsWith('correlation'))).toEqual(['correlation[CAC:DAX]']);
  expect(header).toContain('sigma[SMI]');
});

test('names are only text, and a column called "all" or "a,b" is that column', () => {
  const { stdout } = logvol('simulate --series 4 --params omega=0,alpha1=0.1,beta1=0.8');
  const input = stdout.replace(/^.*/, 'all,"a,b",__proto__,constructor');
  const fit = (column, more = '') => logvol(`fit - --column ${column}${more} --json`, { input }).json();
  expect(fit('all').data.name).toBe('all');
  expect(fit('a,b').data.name).toBe('a,b');
  const model = join(scratch(), 'model.json');
  const { equations } = fit('3,4', ` --feedback arch --save ${model}`);
  expect(Object.keys(equations)).toEqual(['__proto__', 'constructor']);
  expect(fit('3,4', ` --load ${model}`).equations.constructor.params).toEqual(equations.constructor.params);
});

test.each([
  ['fit example:dem-gbp --correlation dcc', '--correlation needs several series'],
  ['forecast example:dem-gbp --weights 1', '--weights needs several series'],
  ['simulate --params omega=0,alpha1=0.1 --feedback arch', '--feedback needs several series'],
  ['backtest example:dem-gbp --weights 1', '--weights needs several series'],
  [`inspect ${stocks}`, 'One column'],
  [`fit ${stocks} --margin gjr:dist=t`, 'SERIES=MODEL'],
  [`fit ${stocks} --pairs DAX:FTSE`, '--output'],
  [`fit ${stocks} --returns simple --error-correction DAX,FTSE`, 'simple ones do not'],
  [`forecast ${stocks} --weights 1,2,3`, 'each of the 2 series'],
  ['simulate --series A,B --params omega=0,C.alpha1=0.1', '"C"'],
  ['simulate --series A,B --params omega=0,rho[A:C]=0.1', 'rho[A:C]'],
])('%s is refused', (args, words) => {
  const { status, stderr } = logvol(args);
  expect(stderr).toContain(words);
  expect(status).toBe(2);
});
