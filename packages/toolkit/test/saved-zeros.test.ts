import { readFileSync } from 'node:fs';
import { largestGap } from '#testing';
import { describe, expect, it } from 'vitest';
import { backtest, logGarch, restore, saveFit } from '../src';
import { returns, rows } from './saved-cases';

const fixture = (name) => readFileSync(new URL(`fixtures/zeros/${name}.json`, import.meta.url), 'utf8');

const cases = {
  exact: { zeros: 'exact', arch: 2, x: ['load'] },
  'min-shock': { minShock: 0.05, presample: 'first' },
  replacement: { zeroReplacement: 0.05, method: 'qml', presampleVariance: 2 },
};

describe.each(Object.entries(cases))('a log-GARCH saved with %s', (name, options) => {
  // The last observation but one is a zero, so the Kalman filter has not settled.
  const carryOn = (fit) => fit.update(returns.subarray(303), rows(303)).sigma;

  it('carries on as if it had seen all observations at once', () => {
    const fit = logGarch(options).fit(returns.subarray(0, 303), rows(0, 303));
    const back = restore(JSON.stringify(saveFit(fit)));
    expect(largestGap(carryOn(back), fit.filter(returns, rows(0)).sigma.subarray(303))).toBeLessThan(1e-10);
  });

  // These files are never written again: every later release must open them, and get the same figures.
  it('opens from its first release', () => {
    const sigma = carryOn(restore(fixture(name)));
    expect(largestGap([sigma[0], sigma[1], sigma[96]], JSON.parse(fixture('expected'))[name])).toBeLessThan(
      1e-10,
    );
  });
});

it.each([{ zeros: 'exact' }, { presample: 'first' }])('backtests %j by its own fits', async (options) => {
  const model = logGarch(options);
  const series = model
    .withParams({ omega: 0, alpha1: 0.2, beta1: 0.7 })
    .simulate({ length: 803, seed: 1, zeroShare: 0.2 }).returns;
  const { rows: scored } = await backtest(model, series, { window: 800, refit: 1 });
  const own = [0, 1, 2].map((from) => model.fit(series.subarray(from, from + 800)).next().sigma);
  expect(largestGap(scored.sigma, own)).toBeLessThan(1e-5);
});
