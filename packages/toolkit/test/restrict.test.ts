import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  aparch,
  backtest,
  compare,
  defineModel,
  egarch,
  ewma,
  exampleReturns,
  fitArma,
  formatFit,
  garch,
  gjr,
  gumbelGarch,
  loadModel,
  logGarch,
  logHar,
  multivariate,
  nextDates,
  restore,
  saveFit,
  select,
  summarizeFit,
} from '../src';
import { returns as stored } from './saved-cases';

const returns = exampleReturns('eu-stocks', 'DAX');
const refusal = (pattern) =>
  expect.objectContaining({
    code: 'invalid-option',
    option: 'restrict',
    message: expect.stringMatching(pattern),
  });

// Two columns with one coefficient are their sum, so that model is an independent answer.
const a = returns.map((_, t) => (t % 7) / 7);
const b = returns.map((_, t) => (t % 5) / 5);
const sum = a.map((value, t) => value + 2 * b[t]);

describe('a tie equals the model with the tie written in', () => {
  test.each([
    ['GARCH', garch, {}, 'x'],
    ['EGARCH with t', egarch, { dist: 't' }, 'x'],
    ['APARCH', aparch, {}, 'x'],
    ['log-GARCH with exact zeros', logGarch, { zeros: 'exact' }, 'x'],
    ['ARCH by least squares', garch, { method: 'ols' }, 'x'],
    ['log-GARCH by ARMA', logGarch, { power: 1 }, 'x'],
    ['log-GARCH(1,2)', logGarch, { garch: 2 }, 'x'],
    ['log-ARCH by least squares', logGarch, { method: 'ols' }, 'x'],
    ['log-GARCH by QML', logGarch, { method: 'qml' }, 'x'],
    ['log-HAR', logHar, {}, 'x'],
    ['the joint mean of GJR', gjr, {}, 'meanX'],
    ['the first-step mean of log-GARCH', logGarch, {}, 'meanX'],
  ])('%s', (_, make, options, key) => {
    const tied = make({ ...options, [key]: ['a', 'b'], restrict: `${key}[b] = 2*${key}[a]` }).fit(returns, {
      x: { a, b },
    });
    const plain = make({ ...options, [key]: ['a'] }).fit(returns, { x: { a: sum } });
    expect(tied.converged).toBe(true);
    expect(tied.freeParameters).toBe(plain.freeParameters);
    expect(tied.bic).toBeCloseTo(plain.bic, 2);
    for (const [name, error] of Object.entries(plain.standardErrors)) {
      expect(Math.abs(tied.params[name] - plain.params[name])).toBeLessThanOrEqual(0.002 * (error ?? 1e-9));
      expect(Math.abs(tied.standardErrors[name] - error)).toBeLessThanOrEqual(0.005 * error);
    }
    expect(tied.standardErrors[`${key}[b]`] / tied.standardErrors[`${key}[a]`]).toBeCloseTo(2, 9);
  });

  test('IGARCH, also as a model of your own', () => {
    const own = (parameters, step) => defineModel({ id: 'own', version: 1, parameters, step });
    const [omega, alpha1, beta1] = [
      ['omega', 0.02],
      ['alpha1', 0.05],
      ['beta1', 0.9],
    ].map(([name, start]) => ({ name, start, lower: 0 }));
    const plain = own(
      [omega, alpha1],
      (p, past) => p.omega + p.alpha1 * past.residual(1) ** 2 + (1 - p.alpha1) * past.variance(1),
    )().fit(returns);
    const free = own(
      [omega, alpha1, beta1],
      (p, past) => p.omega + p.alpha1 * past.residual(1) ** 2 + p.beta1 * past.variance(1),
    );
    for (const make of [garch, free]) {
      const fit = make({ restrict: 'alpha1+beta1=1' }).fit(returns);
      expect(fit.aic).toBeCloseTo(plain.aic, 4);
      expect(fit.params.beta1).toBeCloseTo(1 - plain.params.alpha1, 4);
      // The Hessian of a step is measured by differences.
      expect(fit.standardErrors.beta1 / plain.standardErrors.alpha1).toBeCloseTo(1, make === garch ? 2 : 1);
    }
  });

  test('fitArma', () => {
    const tied = fitArma(returns, { x: { a, b }, restrict: 'x[b]/2=x[a]' });
    expect(tied.rss).toBeCloseTo(fitArma(returns, { x: { sum } }).rss, 6);
  });
});

test.each([
  [garch, {}, 'alpha1+beta1=1'],
  [garch, { arch: 2, garch: 2 }, 'alpha1+alpha2+beta1+beta2=1'],
  [gjr, {}, 'alpha1+gamma1/2+beta1=1'],
  [logGarch, {}, 'alpha1+beta1=1'],
])('an integrated model has no half-life (%#)', (make, options, restrict) => {
  const fit = make({ ...options, restrict }).fit(returns);
  expect([fit.converged, fit.halfLife, fit.properties({ brief: true }).variance]).toEqual([true, null, null]);
  expect(fit.persistence).toBeCloseTo(1, 11);
  expect(fit.warnings.find(({ code }) => code === 'nonstationary').message).not.toMatch(/break/);
});

test('a tie on omega under the ARMA method has the optimum of omega held there', () => {
  const tied = logGarch({ restrict: 'omega=alpha1' }).fit(returns);
  const held = logGarch({ fix: { omega: tied.params.omega, alpha1: tied.params.alpha1 } }).fit(returns);
  expect(tied.params.omega).toBeCloseTo(tied.params.alpha1, 12);
  expect(tied.params.beta1).toBeCloseTo(held.params.beta1, 4);
  expect([tied.converged, tied.freeParameters]).toEqual([true, 2]);
});

test('an equation that leaves one value is a fixed parameter, and a repeat counts once', () => {
  for (const make of [garch, logGarch]) {
    const fit = make({ restrict: ['alpha1+beta1=0.95,beta1=0.9', '2*beta1=1.8'] }).fit(returns);
    expect(fit.logLikelihood).toBeCloseTo(
      make({ fix: { alpha1: 0.05, beta1: 0.9 } }).fit(returns).logLikelihood,
      6,
    );
    expect([fit.freeParameters, summarizeFit(fit).fixed]).toEqual([1, ['alpha1', 'beta1']]);
  }
});

test('a tied parameter stops at its bound', () => {
  const fit = garch({ restrict: 'alpha1+beta1=1', bounds: { beta1: [0.5, 0.8] } }).fit(returns);
  expect(fit.params.beta1).toBe(0.8);
  expect(fit.standardErrors).toMatchObject({ alpha1: null, beta1: null });
  expect(fit.logLikelihood).toBeCloseTo(
    garch({ fix: { alpha1: 0.2, beta1: 0.8 } }).fit(returns).logLikelihood,
    5,
  );
});

test('any tie holds, and costs likelihood', () => {
  const free = garch().fit(returns);
  const some = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 60, max: 120 }));
  fc.assert(
    fc.property(some, ([weight, percent]) => {
      const { params, converged, logLikelihood } = garch({
        restrict: `${percent / 100} - beta1 = ${weight} alpha1`,
      }).fit(returns);
      expect(weight * params.alpha1 + params.beta1).toBeCloseTo(percent / 100, 8);
      expect(converged && logLikelihood <= free.logLikelihood + 1e-6).toBe(true);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('a chain ties weekdays', () => {
  const dates = nextDates(['2020-01-01', '2020-01-02', '2020-01-03', '2020-01-04'], returns.length);
  const fit = logGarch({ calendar: 'day', restrict: 'day[Fri]=day[Sat]=day[Sun]' }).fit(returns, { dates });
  expect(fit.params['day[Fri]']).toBe(fit.params['day[Sun]']);
  expect(fit.freeParameters).toBe(7);
  expect(formatFit(fit)).toContain('Estimates under day[Fri]=day[Sat]=day[Sun]');
});

test.each([
  [garch, { restrict: 'alpha1' }, /no equation/],
  [garch, { restrict: 'alpha1*beta1=1' }, /not a linear/],
  [garch, { restrict: 'alpha1 beta1=1' }, /not a linear/],
  [garch, { restrict: 'alpha1/0=1' }, /not finite/],
  [garch, { restrict: '1=1' }, /no parameter/],
  [garch, { restrict: 'alpha1=constructor' }, /names constructor/],
  [logGarch, { restrict: 'alpha1=alpha2' }, /names alpha2/],
  [garch, { restrict: 'alpha1+beta1=1,alpha1+beta1=0.9' }, /contradict/],
  [garch, { restrict: 'beta1=0.9', fix: { beta1: 0.8 } }, /contradict/],
  [garch, { restrict: 'alpha1+beta1=-1' }, /bounds/],
  [garch, { restrict: 'alpha1=-1' }, /outside its range/],
  [logGarch, { restrict: 'alpha1+beta1=1', bounds: { alpha1: [0, 0.1], beta1: [0, 0.5] } }, /bounds/],
  [logGarch, { restrict: 'ar1=alpha1', ar: 1 }, /one equation/],
  [gumbelGarch, { restrict: 'alpha1=beta1', method: 'yule-walker' }, /Yule-Walker/],
  [ewma, { restrict: 'alpha1=beta1' }, /alpha1|does not apply/],
])('restrictions that cannot hold are refused (%#)', (make, options, pattern) => {
  expect(() => make(options).fit(returns)).toThrow(refusal(pattern));
});

test('a search refuses restrictions', async () => {
  await expect(
    select(logGarch({ method: 'ols', arch: 2, restrict: 'alpha1=alpha2' }), returns),
  ).rejects.toEqual(refusal(/select/));
});

test('specs, labels and backtests keep the restriction', async () => {
  const model = await loadModel('garch:restrict=alpha1+beta1=1');
  expect(model.options).toEqual((await loadModel('garch:restrict="alpha1 + beta1 = 1"')).options);
  const windows = { window: 1500, refit: 200 };
  const { models } = await compare([garch(), model], returns, windows);
  expect(models.find(({ index }) => index === 1)).toMatchObject({
    label: expect.stringContaining('alpha1+beta1=1'),
    inSample: { freeParameters: 2 },
  });
  const tied = logGarch({ restrict: 'alpha1+beta1=0.9' });
  const { rows } = await backtest(tied, returns, windows);
  expect(rows.sigma[200] / tied.fit(returns.slice(200, 1700)).next().sigma).toBeCloseTo(1, 4);
});

test('margins obey it, and full feedback refuses it', () => {
  const pair = { DAX: returns, SMI: exampleReturns('eu-stocks', 'SMI') };
  const margin = logGarch({ restrict: 'alpha1+beta1=0.9' });
  for (const feedback of ['none', 'arch']) {
    const fit = multivariate({ margin, feedback }).fit(pair);
    expect(fit.equations.SMI.params.alpha1 + fit.equations.SMI.params.beta1).toBeCloseTo(0.9, 12);
    expect(fit.freeParameters).toBe(
      multivariate({ margin: logGarch(), feedback }).fit(pair).freeParameters - 2,
    );
  }
  expect(() => multivariate({ margin, feedback: 'full' }).fit(pair)).toThrow(refusal(/full feedback/));
});

test('a saved model with restrictions opens whole', () => {
  const fit = garch({ restrict: 'alpha1+beta1=1' }).fit(stored);
  const file = readFileSync(new URL('fixtures/restricted-garch.json', import.meta.url), 'utf8');
  for (const saved of [JSON.parse(JSON.stringify(saveFit(fit))), JSON.parse(file)]) {
    const back = restore(saved);
    expect([back.model.options.restrict, back.freeParameters]).toEqual([['alpha1+beta1=1'], 2]);
    expect(back.next().sigma).toBeCloseTo(fit.next().sigma, 5);
    expect(back.standardErrors.beta1).toBeCloseTo(fit.standardErrors.beta1, 5);
  }
});
