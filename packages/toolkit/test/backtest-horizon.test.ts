import { readFileSync } from 'node:fs';
import { planBacktest } from '@logvol/forecast/internal';
import { describe, expect, test } from 'vitest';
import { onRealData, shared, withoutShared } from '#testing';
import * as logvol from '../src';
import { longMemory, measured, mixed, smoothed } from './conformance/small-models';

const { backtest, backtestMultivariate, compare, defineModel, forecast, forecastMultivariate } = logvol;
const { egarch, exampleReturns, garch, logGarch, multivariate } = logvol;

const [DAX, SMI] = ['DAX', 'SMI'].map((name) => exampleReturns('eu-stocks', name).slice(100, 1400));
const short = DAX.slice(0, 625);
const windows = { window: 500, refit: 50, horizon: 10 };
const sum = (values) => values.reduce((a, b) => a + b, 0);
const expectNear = (found, wanted, share) => expect(Math.abs(found / wanted - 1)).toBeLessThan(share);

const truth = measured().withParams({ omega: 0.05, alpha1: 0.45, beta1: 0.5 });
const drawn = truth.simulate({ length: 625, seed: 2 });
const x = { measure: drawn.observed.values.map((value, t) => (t % 40 === 7 ? NaN : value)) };

describe('a backtest over a horizon', () => {
  test('forecasts sums from origins that do not overlap, as forecast does', async () => {
    const { rows, forecasts, refit } = await backtest(garch(), short, {
      ...windows,
      refit: 45,
      levels: 0.05,
    });
    expect([forecasts, refit, rows.row[1]]).toEqual([12, 50, 511]);
    const later = garch().fit(short.slice(0, 500)).update(short.slice(500, 510));
    const { cumulative } = forecast(later).steps[9];
    const { mean } = later.update(short.slice(510, 520));
    const squares = sum(short.slice(510, 520).map((value, t) => (value - mean[t]) ** 2));
    expect(rows.return[1]).toBeCloseTo(sum(short.slice(510, 520)), 12);
    expect(rows.qlike[1]).toBeCloseTo(Math.log(cumulative.variance) + squares / cumulative.variance, 10);
    // The standard error of a 5% quantile of 2,500 draws is under 3% of it.
    expectNear(rows.valueAtRisk[0.05][1], cumulative.valueAtRisk[0.05], 0.09);
    expectNear(rows.expectedShortfall[0.05][1], cumulative.expectedShortfall[0.05], 0.09);
  });

  test('is the same from segments in any order, and its scores are the exported ones', async () => {
    const plan = planBacktest(logGarch(), short, windows);
    const whole = await backtest(logGarch(), short, windows);
    expect(plan.score([2, 0, 1].map((segment) => plan.run(segment)))).toEqual(whole);
    const args = [whole.rows.return, whole.rows.valueAtRisk[0.01], 0.01];
    expect(whole.levels[0.01]).toMatchObject({
      kupiec: logvol.kupiecTest(...args),
      christoffersen: logvol.christoffersenTest(...args),
      quantileLoss: logvol.quantileLoss(...args),
      trafficLight: logvol.trafficLight(...args),
    });
  });

  test('sees neither the returns nor the observed series after an origin', async () => {
    const run = async (factor) => {
      const change = (values) => values.slice(0, 530).map((value, t) => (t < 510 ? value : factor * value));
      const options = { ...windows, x: { measure: change(x.measure) } };
      const { rows, warnings } = await backtest(measured(), change(drawn.returns), options);
      expect(warnings.map(({ code }) => code)).not.toContain('look-ahead');
      return rows.valueAtRisk[0.01];
    };
    const [plain, changed] = [await run(1), await run(2)];
    expect(changed.slice(0, 2)).toEqual(plain.slice(0, 2));
    expect(changed[2]).toBeGreaterThan(plain[2]);
  });

  test('warns of a regressor whose lag is shorter than the horizon', async () => {
    const warns = async (lag) => {
      const options = { ...windows, x: { other: SMI.slice(0, 510) } };
      const { warnings } = await backtest(logGarch({ x: `other@${lag}` }), short.slice(0, 510), options);
      return warnings.some(({ code }) => code === 'look-ahead');
    };
    expect([await warns(9), await warns(10)]).toEqual([true, false]);
  });

  test('leaves a horizon with a gap unscored, and refuses what it cannot score', async () => {
    const gappy = short.map((value, t) => (t === 515 ? NaN : value));
    expect((await backtest(garch(), gappy, { ...windows, levels: [] })).forecasts).toBe(11);
    await expect(backtest(garch(), short, { window: 620, horizon: 10 })).rejects.toThrow(/horizon of 10/);
    await expect(backtest(egarch({ dist: 't' }), short.slice(0, 520), windows)).rejects.toThrow(/infinite/);
  });

  test('ranks candidate models by the same QLIKE', async () => {
    const options = { window: 500, refit: 400, horizon: 10 };
    const { models, outOfSample } = await compare([garch(), logvol.gjr()], DAX, { ...options, sigma: true });
    const alone = await backtest(garch(), DAX, { ...options, levels: [] });
    const own = models.find(({ index }) => index === 0);
    expect(outOfSample).toEqual({ rows: 80, ...options });
    expect([own.outOfSample.qlike, own.sigma.forecast[510]]).toEqual([alone.qlike, alone.rows.sigma[1]]);
  });

  test.skipIf(withoutShared)(onRealData('gives the reference QLIKE of a ten-day EWMA'), async () => {
    const file = readFileSync(shared('data/sp500.csv'));
    const [{ returns: values }] = (await logvol.readSeries(file, { column: 'Adj Close' })).series;
    // With every z² at its mean of 1, the variance stays where it is.
    const ewma = defineModel({
      id: 'ewma',
      version: 1,
      parameters: [],
      step: (_, past) => 0.94 * past.variance(1) + 0.06 * past.residual(1) ** 2,
      expectedVariances: (_, steadyPath) => steadyPath(1).map((sigma) => sigma * sigma),
    });
    const { forecasts, qlike } = await backtest(ewma({ mean: 'zero' }), values, { horizon: 10, levels: [] });
    expect(forecasts).toBe(403);
    expect(Math.abs(qlike - 3.1867544)).toBeLessThan(1e-5);
  });
});

describe('a backtest of a portfolio', () => {
  const pair = { DAX: short.slice(0, 520), SMI: SMI.slice(0, 520) };
  const part = (from, to) => ({ DAX: DAX.slice(from, to), SMI: SMI.slice(from, to) });
  const weights = { DAX: 0.7, SMI: -0.3 };

  test.each([
    ['normal', { margin: garch(), correlation: 'dcc' }, 1, 1e-9],
    ['empirical', { feedback: 'arch' }, 1, 1e-9],
    ['summed', { margin: garch(), correlation: 'dcc' }, 10, 0.09],
  ])('gives the %s figures of forecastMultivariate', async (_, options, horizon, share) => {
    const model = multivariate(options);
    const { rows } = await backtestMultivariate(model, pair, { ...windows, horizon, weights, levels: 0.05 });
    const fit = model.fit(part(0, 500)).update(part(500, 510));
    const { cumulative } = forecastMultivariate(fit, { horizon, weights }).portfolio.steps.at(-1);
    const at = 10 / horizon;
    const outcomes = part(510, 510 + horizon);
    expect(rows.return[at]).toBeCloseTo(0.7 * sum(outcomes.DAX) - 0.3 * sum(outcomes.SMI), 12);
    expectNear(rows.sigma[at], cumulative.volatility, share / 3);
    expectNear(rows.valueAtRisk[0.05][at], cumulative.valueAtRisk[0.05], share);
    expectNear(rows.expectedShortfall[0.05][at], cumulative.expectedShortfall[0.05], share);
  });

  test('of one series alone is the backtest of that series', async () => {
    const options = { window: 500, refit: 20 };
    const model = multivariate({ margin: garch() });
    const whole = await backtestMultivariate(model, pair, { ...options, weights: { DAX: 1, SMI: 0 } });
    expect(whole.qlike).toBeCloseTo((await backtest(garch(), pair.DAX, options)).qlike, 12);
  });
});

describe('a simulation', () => {
  const fit = measured().fit(drawn.returns, { x });
  const system = multivariate({ margin: garch(), margins: { A: measured() } }).fit(
    { A: drawn.returns, B: SMI.slice(0, 625) },
    { x },
  );
  const few = { horizon: 2, simulations: 2000, paths: true };
  const paths = {
    'one series': (shocks) => forecast(fit, { ...few, shocks }).paths,
    several: (shocks) => forecastMultivariate(system, { ...few, shocks }).series.A.paths,
  };

  /** The innovation that takes the σ of step 1 to that of step 2. */
  function innovations({ sigma: [first, second] }) {
    const { omega, alpha1, beta1 } = fit.params;
    return second.map(
      (next, i) => (Math.log(((next ** 2 - omega) / first[i] ** 2 - beta1) / alpha1) + 0.08) / 0.4,
    );
  }

  test.each(Object.keys(paths))('of %s draws the innovation of an observed series', (kind) => {
    const u = innovations(paths[kind]('density'));
    expect(Math.abs(sum(u) / 2000)).toBeLessThan(0.07);
    expectNear(sum(u.map((value) => value * value)) / 2000, 1, 0.1);

    const resampled = paths[kind]('empirical');
    const { mean, sigma } = fit.next();
    const gaps = innovations(resampled).map((found, path) => {
      const z = (resampled.returns[0][path] - mean) / sigma;
      const row = fit.empiricalShocks.findIndex((own) => Math.abs(own - z) < 1e-9);
      // A gap takes the expectation, which u = 0.2 gives.
      return Math.abs(found - (fit.empiricalInnovations[row] || (row < 0 ? NaN : 0.2)));
    });
    expect(Math.max(...gaps)).toBeLessThan(1e-8);
  });

  test('of a system needs no values of an observed series', () => {
    expect(system.simulate({ length: 5, seed: 1 }).equations.A.sigma.every((sigma) => sigma > 0)).toBe(true);
  });

  test('loads a long history once, and keeps no copy of it for each path', () => {
    const long = longMemory({ fix: { weight: 0.5 } }).fit(DAX);
    let copies = 0;
    function stepper(options) {
      const own = long.stepper(options);
      const load = own.load.bind(own);
      return Object.assign(own, { load: (...args) => (copies++, load(...args)) });
    }
    const options = { horizon: 20, simulations: 100, shocks: 'empirical' };
    expect(forecast({ ...long, stepper }, options).steps).toHaveLength(20);
    expect(copies).toBe(1);
  });

  test.each([
    ['an observed series', measured(), { x: { measure: DAX.map((value) => value * value + 0.1) } }],
    ['members', mixed(), {}],
    ['1,000 lags', longMemory({ fix: { weight: 0.5 } }), {}],
  ])('carries a margin with %s over a horizon', async (_, margin, data) => {
    const options = { ...data, window: 1297, horizon: 3, levels: 0.05, shocks: 'empirical' };
    const model = multivariate({ margin: smoothed(), margins: { DAX: margin }, correlation: 'dcc' });
    const joint = await backtestMultivariate(
      model,
      { DAX, SMI },
      { ...options, weights: { DAX: 1, SMI: 0 } },
    );
    const alone = await backtest(margin, DAX, options);
    expectNear(joint.rows.sigma[0], alone.rows.sigma[0], 0.05);
    expectNear(joint.rows.valueAtRisk[0.05][0], alone.rows.valueAtRisk[0.05][0], 0.15);
  });
});
