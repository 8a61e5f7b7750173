import { garch } from '@logvol/arch-mle';
import { expect, it } from 'vitest';
import { forecastMultivariate, multivariate } from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.08, beta1: 0.87 });
const [common, a, b] = [1, 2, 3].map((seed) => truth.simulate({ length: 800, seed }).returns);
const returns = { a: a.map((r, t) => r + common[t]), b: b.map((r, t) => r + common[t]) };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rootMeanSquare = (values, about = 0) => Math.sqrt(mean(values.map((value) => (value - about) ** 2)));

it.each([
  ['normal DCC', { margin: garch(), correlation: 'dcc' }, {}],
  ['DCC on residuals', { margin: garch(), correlation: 'dcc' }, { shocks: 'empirical' }],
  ['series that read each other', { feedback: 'full' }, {}],
])("a portfolio's Monte Carlo error matches the spread between seeds, for %s", (_, model, options) => {
  const fit = multivariate(model).fit(returns);
  const runs = Array.from(
    { length: 80 },
    (_, seed) =>
      forecastMultivariate(fit, { ...options, horizon: 3, simulations: 1500, seed }).portfolio.steps[2],
  );
  const risks = [(of) => of.valueAtRisk['0.05'], (of) => of.expectedShortfall['0.05'], (of) => of.volatility];
  for (const outlooks of [runs, runs.map(({ cumulative }) => cumulative)]) {
    for (const pick of risks) {
      const values = outlooks.map(pick);
      const told = rootMeanSquare(outlooks.map(({ monteCarloError }) => pick(monteCarloError)));
      const ratio = told / rootMeanSquare(values, mean(values));
      expect(ratio, String(pick)).toBeGreaterThan(0.7);
      expect(ratio, String(pick)).toBeLessThan(1.45);
    }
  }
});

it('tells its progress through the series and the joint paths', () => {
  const told = [];
  const fit = multivariate({ margin: garch() }).fit(returns);
  forecastMultivariate(fit, { simulations: 600, onProgress: ({ done, total }) => told.push(done / total) });
  expect(told).toEqual([...told].sort());
  expect([told[0] < 0.1, told.at(-1)]).toEqual([true, 1]);
});
