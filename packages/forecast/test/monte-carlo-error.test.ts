import { garch, gjr } from '@logvol/arch-mle';
import { createRandom, ged, gumbel, normal, skewT, studentT } from '@logvol/distributions';
import { logAcd, logGarch } from '@logvol/loggarch';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { forecast } from '../src';
import { DrawnTail } from '../src/forecast/drawn-tail';
import { lawTable } from '../src/shocks/law-table';
import { selectQuantile } from '../src/shocks/select';
import { drawStratified, inverseOfDensity } from '../src/shocks/stratified';

const { returns } = gjr({ dist: 't' })
  .withParams({ omega: 0.05, alpha1: 0.04, gamma1: 0.08, beta1: 0.87, nu: 9 })
  .simulate({ length: 1500, seed: 3 });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rootMeanSquare = (values, about = 0) => Math.sqrt(mean(values.map((value) => (value - about) ** 2)));

/** Each figure of an outlook with its error, by name. */
function figuresOf(outlook, errors = outlook.monteCarloError, prefix = '') {
  return Object.entries(errors).flatMap(([key, error]) =>
    typeof error === 'number'
      ? [[prefix + key, outlook[key], error]]
      : figuresOf(outlook[key], error, `${key} `),
  );
}

describe('the Monte Carlo error', () => {
  it.each([
    ['GJR-t', () => gjr({ dist: 't' }).fit(returns)],
    ['an AR mean', () => garch({ ar: [1] }).fit(returns)],
    ['residuals and a simulated variance', () => logGarch({ eqwma: [5] }).fit(returns)],
    ['levels', () => logAcd().fit(returns.map((r) => r * r))],
  ])('matches the spread between seeds, for %s', (_, fitted) => {
    const fit = fitted();
    const runs = Array.from({ length: 100 }, (_, seed) => {
      const step = forecast(fit, { horizon: 4, simulations: 3000, seed }).steps[3];
      return [...figuresOf(step), ...figuresOf(step.cumulative)];
    });
    expect(runs[0].filter(([, , error]) => error > 0).length).toBeGreaterThan(10);
    runs[0].forEach(([name], i) => {
      const values = runs.map((run) => run[i][1]);
      const [spread, told] = [
        rootMeanSquare(values, mean(values)),
        rootMeanSquare(runs.map((run) => run[i][2])),
      ];
      if (told === 0) return expect(spread, name).toBeLessThan(1e-7);
      expect(told / spread, name).toBeGreaterThan(0.72);
      expect(told / spread, name).toBeLessThan(1.38);
    });
  });

  it('is 0 at step 1 and for a formula', () => {
    const { steps } = forecast(garch().fit(returns), { horizon: 2, simulations: 500 });
    expect(figuresOf(steps[0]).filter(([, , error]) => error !== 0)).toEqual([]);
    expect(steps[1].monteCarloError).toMatchObject({ mean: 0, variance: 0, volatility: 0 });
  });
});

it('VaR and ES are those of the mixture over the paths, to well within their error', () => {
  const fit = gjr({ dist: 't' }).fit(returns);
  const { steps, paths } = forecast(fit, { horizon: 5, simulations: 2000, paths: true });
  const before = paths.sigma[4].map((_, i) =>
    [0, 1, 2, 3].reduce((sum, row) => sum + paths.returns[row][i], 0),
  );
  for (const [outlook, centres] of [
    [steps[4], before.map(() => 0)],
    [steps[4].cumulative, before],
  ]) {
    const below = (q) => paths.sigma[4].map((sigma, i) => fit.density.cdf((q - centres[i]) / sigma));
    const [q, error] = [-outlook.valueAtRisk['0.01'], outlook.monteCarloError.valueAtRisk['0.01']];
    expect(mean(below(q - error / 5))).toBeLessThan(0.01);
    expect(mean(below(q + error / 5))).toBeGreaterThan(0.01);
    const short = below(q).map((p, i) => p * (q - centres[i] - paths.sigma[4][i] * fit.density.tailMean(p)));
    const miss = mean(short) / 0.01 - q - outlook.expectedShortfall['0.01'];
    expect(Math.abs(miss)).toBeLessThan(outlook.monteCarloError.expectedShortfall['0.01'] / 5);
  }
});

it.each([
  normal.at({}),
  studentT.at({ nu: 2.2 }),
  ged.at({ nu: 0.8 }),
  skewT.at({ nu: 5, skew: 0.7 }),
  gumbel.at({}),
])('stratified draws of $id have one in each stratum of a group', (density) => {
  const values = new Float64Array(32 * 50);
  drawStratified(values, inverseOfDensity(density, lawTable({ density }, 'density')), createRandom(1));
  const places = values.slice(50, 100).map((z) => 50 * density.cdf(z));
  expect(places).not.toEqual(places.slice().sort());
  places.sort().forEach((place, i) => expect(Math.abs(place - i - 0.5)).toBeLessThan(0.501));
});

it('quantiles from buckets are those of all draws', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }));
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 2, maxLength: 300, size: 'max' }),
      fc.nat(100),
      (list, share) => {
        const values = Float64Array.from(list);
        const found = new DrawnTail(values.length).of(values).quantile(share / 100);
        expect(found + 0).toBe(selectQuantile(values, share / 100) + 0);
      },
    ),
    { seed: 1 },
  );
});

it('a forecast tells its progress up to the whole, which changes no figure', () => {
  const [fit, told] = [garch().fit(returns), []];
  const options = { horizon: 20, simulations: 600 };
  const watched = forecast(fit, { ...options, onProgress: ({ done, total }) => told.push(done / total) });
  expect(watched).toEqual(forecast(fit, options));
  expect(told.length).toBeGreaterThan(3);
  expect(told).toEqual([...told].sort());
  expect(told.at(-1)).toBe(1);
});
