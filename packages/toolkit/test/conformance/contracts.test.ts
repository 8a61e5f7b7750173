import { largestGap, refusal } from '#testing';
import { expect, it } from 'vitest';
import { defineModel, garch, likelihoodRatioTest, logAcd } from '../../src';
import { inMean, longMemory, measured, members, mixed, smoothed, twoStates } from './small-models';

const { returns } = garch()
  .withParams({ omega: 0.1, alpha1: 0.15, beta1: 0.75 })
  .simulate({ length: 1200, seed: 2 });
const meanSquare = returns.reduce((sum, value) => sum + value * value, 0) / returns.length;
const within = (fit, truth) =>
  Math.max(
    ...Object.entries(truth).map(
      ([name, value]) => Math.abs(fit.params[name] - value) / fit.standardErrors[name],
    ),
  );

it('simulates an observed series, and recovers its model from that series with gaps', () => {
  const truth = { omega: 0.05, alpha1: 0.45, beta1: 0.5 };
  const drawn = measured().withParams(truth).simulate({ length: 3000, seed: 3 });
  const measure = drawn.observed.values.map((value, t) => (t % 50 === 0 ? NaN : value));
  const fit = measured().fit(drawn.returns, { x: { measure } });
  expect(within(fit, truth)).toBeLessThan(3);
  expect(fit.observed.values[50]).toBe(fit.sigma[50] ** 2);
  expect(fit.empiricalInnovations[50]).toBeNaN();
  expect(fit.empiricalInnovations[51]).toBeCloseTo(
    (Math.log(measure[51] / fit.sigma[51] ** 2) + 0.08) / 0.4,
    12,
  );
});

it('carries two state variables', () => {
  let [level, swing, square] = [meanSquare, 0, meanSquare];
  const expected = returns.map((value) => {
    [level, swing, square] = [0.02 + 0.93 * level + 0.03 * square, 0.6 * swing + 0.1 * square, value * value];
    return Math.sqrt(level + swing);
  });
  const { sigma } = twoStates().withParams({ omega: 0.02, alpha1: 0.1 }).filter(returns);
  expect(largestGap(sigma, expected)).toBeLessThan(1e-12);
});

it('remembers 1,000 lags', () => {
  const process = longMemory().withParams({ weight: 0.8 }, { rootMeanSquare: 1 });
  const next = (values) => process.filter([0], { state: process.filter(values).state }).sigma[0] ** 2;
  const change = next(returns.with(200, 10)) - next(returns);
  expect(change).toBeCloseTo((0.8 * 1000 ** -1.5 * (100 - returns[200] ** 2)) / 2.55, 12);
});

it('recovers σ in the mean', () => {
  const truth = { omega: 0.1, alpha1: 0.15, beta1: 0.75, kappa: 0.3 };
  const fit = inMean().fit(inMean().withParams(truth).simulate({ length: 3000, seed: 4 }).returns);
  expect(within(fit, truth)).toBeLessThan(3);
  expect(fit.standardErrors.kappa * Math.sqrt(3000)).toBeCloseTo(1, 0);
  expect(fit.mean[9]).toBe(fit.params.kappa * fit.sigma[9]);
});

it('fits a model without parameters, whose own option is checked', () => {
  let [variance, square] = [meanSquare, meanSquare];
  const expected = returns.map((value) =>
    Math.sqrt(([variance, square] = [0.9 * variance + 0.1 * square, value * value])[0]),
  );
  const fit = smoothed({ memory: 0.9 }).fit(returns);
  expect(largestGap(fit.sigma, expected)).toBeLessThan(1e-12);
  expect(fit).toMatchObject({ params: {}, freeParameters: 0, warnings: [], criterion: { kind: 'none' } });
  expect(smoothed({ dist: 't' }).fit(returns).criterion.maximized).toBe(true);
  expect(refusal(() => smoothed({ memory: 2 }))).toMatch(/^invalid-option.*memory/);
  expect(refusal(() => smoothed().fit(new Float64Array(100)))).toMatch(/^no-variation/);
});

it('combines two models, each as it is fitted alone', () => {
  const [level, log] = Object.values(members).map((model) => model.fit(returns));
  const fit = mixed().fit(returns);
  const expected = level.sigma.map((sigma, t) => Math.sqrt(0.75 * sigma ** 2 + 0.25 * log.sigma[t] ** 2));
  expect(largestGap(fit.sigma, expected)).toBeLessThan(1e-10);
  expect(fit.mean[20]).toBeCloseTo(0.75 * level.mean[20], 12);
  expect(fit.standardErrors['level.beta1']).toBe(level.standardErrors.beta1);
  expect(fit.freeParameters).toBe(level.freeParameters + log.freeParameters);
  expect(refusal(() => likelihoodRatioTest(fit, level))).toMatch(/^untestable.*does not maximise/);
});

it('estimates the weight of a combination given its members', () => {
  const weighted = defineModel({
    id: 'weighted',
    version: 1,
    parameters: [{ name: 'weight', start: 0.5, lower: 0, upper: 1 }],
    members: { right: garch(), flat: garch({ arch: 0, garch: 0 }) },
    step: ({ weight }, past) =>
      weight * past.member('right').sigma ** 2 + (1 - weight) * past.member('flat').sigma ** 2,
  });
  expect(weighted().fit(returns).params.weight).toBeGreaterThan(0.97);
});

it.each([
  [{ members: { a: logAcd() } }, /members/],
  [{ states: { a: {} } }, /states/],
  [{ step: (_, past) => past.state('q', 0) }, /the state "q"/],
  [{ step: (_, past) => past.observed(1) }, /an observed series/],
])('names the fault in a definition (%#)', (part, pattern) => {
  const fault = refusal(() =>
    defineModel({ id: 'a', version: 1, parameters: [], step: () => 1, ...part })().fit(returns),
  );
  expect(fault).toMatch(/^invalid-option/);
  expect(fault).toMatch(pattern);
});
