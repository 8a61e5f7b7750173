import { egarch, garch } from '@logvol/arch-mle';
import { newsImpact } from '@logvol/core';
import { backtest, forecast } from '@logvol/forecast';
import { logAcd, logGarch } from '@logvol/loggarch';
import { describe, expect, test } from 'vitest';
import { forecastMultivariate, multivariate } from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });
const [a, b] = [1, 2].map((seed) => truth.simulate({ length: 300, seed }).returns);

describe.each([
  ['log-GARCH', logGarch(), a],
  ['log-ACD', logAcd(), a.map(Math.abs)],
  ['GARCH', garch(), a],
  ['EGARCH', egarch(), a],
  ['several series', multivariate(), { a, b }],
])('%s', (_, model, data) => {
  const fit = model.fit(data);

  test.each([
    ['a misspelt option of filter', () => fit.filter(data, { date: [] }), 'date'],
    ['a state in update', () => fit.update(data, { state: fit.state }), 'state'],
    ['a state that is none', () => fit.filter(data, { state: {} }), 'state'],
    ['options of fit that are null', () => model.fit(data, null), undefined],
    ['a simulation without options', () => fit.simulate(), undefined],
  ])('refuses %s', (_, mistake, option) => {
    expect(mistake).toThrow(expect.objectContaining({ code: 'invalid-option', option }));
  });

  test('is told to be fitted before it is used', () => {
    expect(() => forecast(model)).toThrow(/not a fit/);
    expect(() => newsImpact(model)).toThrow(/no parameters/);
  });
});

test('one series and several are each sent to their own function', async () => {
  expect(() => forecast(multivariate().fit({ a, b }))).toThrow(/Use forecastMultivariate/);
  expect(() => forecastMultivariate(garch().fit(a))).toThrow(/use forecast\./);
  await expect(backtest(multivariate(), { a, b })).rejects.toThrow(/one series/);
});

test('a forecast and a backtest both refuse a confidence in place of a tail probability', async () => {
  expect(() => forecast(garch().fit(a), { levels: 0.99 })).toThrow(/up to 0.5/);
  await expect(backtest(garch(), a, { window: 290, levels: 0.99 })).rejects.toThrow(/up to 0.5/);
});

test('next and warmStart refuse what they would ignore', () => {
  expect(() =>
    garch()
      .fit(a)
      .next({ dates: ['2020-01-01'] }),
  ).toThrow(/does not apply to next/);
  expect(() => garch().fit(a, { warmStart: 3 })).toThrow(/numbers by name/);
});

test('the name of a system tells of dropped terms', () => {
  const margin = logGarch({ method: 'ols', arch: 2 });
  const { name } = multivariate({ margin, feedback: 'arch', drop: { a: ['alpha2', 'alpha1[b]'], b: [] } });
  expect(name).toBe('CCC-log-ARCH(2) with arch feedback, less 2 terms');
});
