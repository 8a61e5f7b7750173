import { largestGap } from '#testing';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { auto, backtest, exampleReturns, forecast, garch, gjr, logHar, nextDates, restore } from '../src';

const dax = exampleReturns('eu-stocks', 'DAX');
const meanSquare = (values) => values.reduce((sum, value) => sum + value * value, 0) / values.length;

it('weighs the variances of log-HAR, GJR and the sample', () => {
  const [har, level] = [logHar(), gjr({ maxPersistence: 0.99 })].map((model) => model.fit(dax).sigma);
  const constant = meanSquare(dax);
  const expected = har.map((sigma, t) =>
    Math.sqrt(0.65 * sigma ** 2 + 0.33 * level[t] ** 2 + 0.02 * constant),
  );
  expect(largestGap(auto().fit(dax).sigma, expected)).toBeLessThan(1e-6);
});

it.each(['DAX', 'SMI', 'CAC', 'FTSE'])('forecasts the %s better than GARCH', async (name) => {
  const returns = exampleReturns('eu-stocks', name);
  const [ours, plain] = await Promise.all(
    [auto(), garch()].map((model) => backtest(model, returns, { window: 1000, refit: 250 })),
  );
  expect(ours.qlike).toBeLessThan(plain.qlike);
});

it('caps the persistence of GJR where the free estimate is explosive', () => {
  const growing = dax.slice(0, 600).map((value, t) => value * Math.exp(t / 120));
  expect(gjr().fit(growing).persistence).toBeGreaterThan(1);
  const capped = gjr({ maxPersistence: 0.99 }).fit(growing);
  expect(capped.persistence).toBeCloseTo(0.99, 7);
  expect(capped.converged).toBe(true);
});

describe.each([
  ['100 observations', dax.slice(100, 200)],
  ['a halt at the end', dax.slice(0, 500).fill(0, 440)],
  [
    'a peg that breaks',
    dax.slice(0, 700).map((value, t) => (t === 650 ? 15 : t < 650 ? value / 100 : value)),
  ],
  ['mostly zeros', dax.slice(0, 800).map((value, t) => (t % 7 === 0 ? value : 0))],
  ['gaps', dax.slice(0, 500).map((value, t) => (t % 9 === 4 ? NaN : value))],
  ['a tiny unit', dax.slice(0, 500).map((value) => value * 1e-6)],
])('on %s', (_, returns) => {
  it('converges, and its long forecast levels off', () => {
    const fit = auto().fit(returns, { dates: nextDates(['2020-01-03'], returns.length) });
    expect(fit.converged).toBe(true);
    const { steps } = forecast(fit, { horizon: 250, simulations: 1000, levels: [] });
    const [late, last] = [199, 249].map((step) => steps[step].volatilityQuantiles[0.5]);
    expect(steps.every(({ variance }) => variance > 0 && variance < Infinity)).toBe(true);
    expect(Math.abs(Math.log(last / late))).toBeLessThan(0.15);
  });
});

it('carries the weekly pattern of a market that never closes into its forecast', () => {
  const dates = Array.from(dax, (_, t) => new Date(Date.UTC(2020, 0, 6 + t)).toISOString().slice(0, 10));
  const returns = dax.map((value, t) => (t % 7 < 5 ? value : value / 3));
  const { steps } = forecast(auto().fit(returns, { dates }), { horizon: 7, simulations: 500 });
  const isWeekend = ({ target }) => new Date(target).getUTCDay() % 6 === 0;
  const [calm, busy] = [true, false].map((wanted) =>
    steps.filter((step) => isWeekend(step) === wanted).map(({ variance }) => variance),
  );
  expect(Math.max(...calm)).toBeLessThan(0.7 * Math.min(...busy));
});

it.each(['auto', 'auto-measure', 'log-har'])('opens the saved %s with the forecast that it had', (name) => {
  const read = (file) => readFileSync(new URL(`fixtures/forecasters/${file}.json`, import.meta.url), 'utf8');
  const { steps } = forecast(restore(read(name)), { horizon: 1 });
  expect(steps[0].volatility).toBeCloseTo(JSON.parse(read('expected'))[name], 10);
});
