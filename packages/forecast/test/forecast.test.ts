import { defineModel, nextDates } from '@logvol/core';
import { egarch, garch, gjr, gumbelGarch } from '@logvol/arch-mle';
import { logAcd, logGarch } from '@logvol/loggarch';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '#testing';
import { forecast } from '../src';
import { seriesPaths } from '../src/forecast/series-paths';
import { lawOf } from '../src/shocks/law';

const dates = nextDates(['2020-01-02', '2020-01-03'], 600);
const { returns } = garch({ mean: 'zero' })
  .withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 })
  .simulate({ length: 600, seed: 3 });
const load = returns.map((_, t) => Math.sin(t));

/** A fit with the given parameters. */
function fitAt(model, params, values = returns, data = { dates }) {
  const process = model.withParams(params);
  const path = process.filter(values, data);
  return {
    ...process,
    ...path,
    warnings: [],
    shocks: 'density',
    empiricalShocks: path.z.filter(Number.isFinite),
  };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
function errorsFrom(values, expected) {
  const centre = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / values.length);
  return Math.abs(centre - expected) / (error + 1e-9);
}

const zero = { mean: 'zero' };
const basic = { omega: 0.05, alpha1: 0.1, beta1: 0.85 };
const logs = { omega: 0.06, alpha1: 0.06, beta1: 0.85 };
const exponential = { omega: 0, alpha1: 0.2, gamma1: -0.1, beta1: 0.9 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('figures worked out by hand', () => {
  it('GARCH after ε = 2 and σ² = 2 has 2.0925 two steps ahead', () => {
    // Shocks with ε² = 2.5 hold σ² at (0.05 + 0.25) / 0.15 = 2.
    const fit = fitAt(garch(zero), basic, [...new Array(599).fill(Math.sqrt(2.5)), 2]);
    expect(forecast(fit, { horizon: 2 }).steps[1].variance).toBeCloseTo(2.0925, 9);
  });

  it('log-GARCH does not exponentiate the expected log-variance', () => {
    const fit = fitAt(logGarch(zero), { omega: 0, alpha1: 0.2, beta1: 0.7 }, new Array(600).fill(1));
    const { steps } = forecast(fit, { horizon: 2 });
    expect(steps[0].variance).toBeCloseTo(1, 9);
    expect(steps[1].variance).toBeCloseTo(0.841248, 6);
  });

  it('EGARCH with normal shocks has 1.039187 after a variance of 1', () => {
    const fit = fitAt(egarch(zero), { omega: 0, alpha1: 0.4, gamma1: -0.1, beta1: 0.9 });
    const { steps } = forecast(fit, { horizon: 2 });
    expect(steps[1].variance / steps[0].variance ** 0.9).toBeCloseTo(1.039187, 6);
  });

  it('the 1% value at risk at variance 100 under t(5) is 26.0646, at every step', () => {
    const fit = fitAt(garch({ ...zero, dist: 't' }), { omega: 100, alpha1: 0, beta1: 0, nu: 5 });
    const [first, second] = forecast(fit, { horizon: 2 }).steps;
    expect(first.valueAtRisk['0.01']).toBeCloseTo(26.0646, 4);
    expect(second.valueAtRisk['0.01']).toBeCloseTo(26.0646, 2);
    expect(second.expectedShortfall['0.01']).toBeCloseTo(first.expectedShortfall['0.01'], 2);
  });

  it('the sum of nine independent normal returns has three times the risk', () => {
    const { steps } = forecast(fitAt(garch(zero), { omega: 1, alpha1: 0, beta1: 0 }), { horizon: 9 });
    const { volatility, valueAtRisk, expectedShortfall } = steps[8].cumulative;
    expect(volatility).toBeCloseTo(3, 9);
    expect(valueAtRisk['0.01'] / 3).toBeCloseTo(2.3263, 1);
    expect(expectedShortfall['0.01'] / 3).toBeCloseTo(2.6652, 1);
  });

  it('the variance of a sum counts an autoregressive mean', () => {
    const fit = fitAt(garch({ ar: [1] }), { mu: 0, ar1: 0.5, omega: 1, alpha1: 0, beta1: 0 });
    const { steps, methods } = forecast(fit, { horizon: 2 });
    expect(steps[1].cumulative.variance / (1.5 ** 2 + 1)).toBeCloseTo(1, 1);
    expect(methods.cumulativeVariance).toBe('simulation');
  });
});

describe.each(['density', 'empirical'])('with %s shocks, formulas agree with simulation', (shocks) => {
  const days = { 'day[Tue]': 0.3, 'day[Wed]': -0.2, 'day[Thu]': 0.1, 'day[Fri]': 0.4 };
  const second = { alpha2: 0.04, beta1: 0.5, beta2: 0.3 };
  const orders = { ...zero, arch: 2, garch: 2 };
  it.each([
    ['GARCH(2,2)', garch(orders), { ...basic, ...second }],
    ['GARCH with an ARMA mean', garch({ ar: [1], ma: [1] }), { ...basic, mu: 0.1, ar1: 0.5, ma1: 0.2 }],
    ['GJR, skew-t', gjr({ ...zero, dist: 'skew-t' }), { ...basic, gamma1: 0.08, nu: 12, skew: 0.8 }],
    ['Gumbel GARCH', gumbelGarch(zero), { ...basic, beta1: 0.7 }],
    ['EGARCH(2,2)', egarch(orders), { ...exponential, ...second, gamma2: 0.05 }],
    ['EGARCH, GED', egarch({ ...zero, dist: 'ged' }), { ...exponential, nu: 1.5 }],
    ['log-GARCH(2,2)', logGarch(orders), { ...logs, ...second }],
    ['log-GARCH with a sign', logGarch({ ...zero, asymmetry: 'sign' }), { ...logs, sign1: 0.2 }],
    ['log-GARCH with weekdays', logGarch({ ...zero, calendar: ['day'] }), { ...logs, ...days }],
    [
      'log-GARCH with a sign, skew-t',
      logGarch({ ...zero, asymmetry: 'sign', dist: 'skew-t' }),
      { ...logs, sign1: 0.2, nu: 12, skew: 0.8 },
    ],
    ['log-GARCH of power 1', logGarch({ ...zero, asymmetry: 'sign', power: 1 }), { ...logs, sign1: 0.1 }],
    [
      'log-ARCH by least squares',
      logGarch({ ...zero, method: 'ols', archLags: [1, 3] }),
      { omega: 0.1, alpha1: 0.15, alpha3: 0.1 },
    ],
    ['log-ACD', logAcd(), logs],
  ])('for %s', (name, model, params) => {
    const fit = fitAt(model, params, model.series === 'levels' ? returns.map((r) => r * r) : returns);
    const { steps, paths, methods } = forecast(fit, { horizon: 6, shocks, paths: true, levels: [0.05] });
    expect(methods.variance).toBe('formula');
    steps.forEach((step, row) => {
      const values = paths.returns[row];
      expect(
        errorsFrom(
          paths.sigma[row].map((sigma) => sigma * sigma),
          step.variance,
        ),
      ).toBeLessThan(4);
      if (shocks === 'density') expect(errorsFrom(values, step.mean)).toBeLessThan(4);
      expect(
        errorsFrom(
          values.map((value) => +(value <= step.quantiles['0.95'])),
          0.95,
        ),
      ).toBeLessThan(4);
      if (model.series === 'levels') return;
      const tail = values.filter((value) => value <= -step.valueAtRisk['0.05']);
      expect(errorsFrom(tail, -step.expectedShortfall['0.05'])).toBeLessThan(4);
    });
  });
});

describe("a user's own model", () => {
  const own = (step) =>
    defineModel({
      id: 'own',
      version: 1,
      name: 'own',
      parameters: Object.keys(basic).map((name) => ({ name, start: basic[name] })),
      step,
    });

  it('is simulated, and agrees with the formula of the same recursion', () => {
    const model = own((p, past) => p.omega + p.alpha1 * past.residual(1) ** 2 + p.beta1 * past.variance(1));
    const simulated = forecast(fitAt(model({ ...zero, dist: 't' }), { ...basic, nu: 10 }), { paths: true });
    const exact = forecast(fitAt(garch({ ...zero, dist: 't' }), { ...basic, nu: 10 }));
    expect(simulated.methods.variance).toBe('simulation');
    expect(simulated.steps[9].variance).toBeCloseTo(mean(simulated.paths.sigma[9].map((s) => s * s)), 9);
    expect(
      errorsFrom(
        simulated.paths.sigma[9].map((s) => s * s),
        exact.steps[9].variance,
      ),
    ).toBeLessThan(4);
    expect(simulated.warnings).toEqual([]);
  });

  it('has no expected variance if it is exponential in a heavy-tailed shock', () => {
    const model = own((p, past) => {
      const variance = past.variance(1);
      return Math.exp((p.alpha1 * Math.abs(past.residual(1))) / Math.sqrt(variance)) * variance ** p.beta1;
    });
    const ahead = (dist, shape) =>
      forecast(fitAt(model({ ...zero, dist }), { ...basic, ...shape }), { horizon: 2 });
    expect(ahead('t', { nu: 8 }).steps[1].variance).toBeNull();
    expect(ahead('normal', {}).steps[1].variance).toBeGreaterThan(0);
  });
});

describe('a forecast', () => {
  const fit = fitAt(logGarch({ ...zero, eqwma: [5] }), { ...logs, eqwma5: 0.05 });

  it('gives quantiles and a warning in place of an infinite expectation', () => {
    const heavy = fitAt(egarch({ ...zero, dist: 't' }), { ...exponential, nu: 6 });
    const result = forecast(heavy, { horizon: 3 });
    expect(result.steps.map(({ variance }) => variance === null)).toEqual([false, true, true]);
    expect(result.steps[2].expectedShortfall['0.01']).toBeNull();
    expect(result.steps[2].valueAtRisk['0.01']).toBeGreaterThan(0);
    expect(codes(result)).toEqual(['infinite-expectation']);
    expect(forecast(heavy, { horizon: 3, shocks: 'empirical' }).warnings).toEqual([]);
  });

  it('warns when a few paths dominate', () => {
    const wild = fitAt(egarch(zero), { ...exponential, alpha1: 1.5 });
    expect(codes(forecast(wild, { simulations: 1000 }))).toEqual(['noisy-simulation']);
  });

  it('draws the same paths whatever the size of a block', () => {
    const drawn = (block) => {
      const stepper = fit.stepper({ state: fit.state, length: 20 });
      const rows = seriesPaths(fit, fit.shocks, stepper, { horizon: 20, simulations: 50, seed: 1 }, block);
      return Array.from(rows, ({ value }) => [...value]);
    };
    for (const block of [1, 3, 7]) expect(drawn(block)).toEqual(drawn(20));
  });

  it('depends on the seed, and not on the horizon', () => {
    const third = (options) => forecast(fit, { simulations: 500, ...options }).steps[2];
    expect(third({ horizon: 3 })).toEqual(third({ horizon: 40 }));
    expect(third({ seed: 2 }).variance).not.toBe(third({}).variance);
  });

  it('names its origin and targets, and goes on from the dates that are given', () => {
    const { steps } = forecast(fit, { horizon: 2, dates: ['2022-04-29'] });
    expect(steps.map(({ origin, target }) => [origin, target])).toEqual([
      ['2022-04-22', '2022-04-29'],
      ['2022-04-22', '2022-05-02'],
    ]);
    expect(forecast(fitAt(garch(zero), basic, returns, {})).steps[0]).toMatchObject({
      origin: 600,
      target: null,
    });
  });

  it('needs future values of a regressor, and uses them', () => {
    const model = logGarch({ ...zero, x: ['load'] });
    const withX = fitAt(model, { ...logs, 'x[load]': 0.5 }, returns, { x: { load } });
    const variance = (value) => forecast(withX, { horizon: 1, x: { load: [value, 9] } }).steps[0].variance;
    expect(variance(2) / variance(0)).toBeCloseTo(Math.E, 12);
    expect(refusal(() => forecast(withX))).toMatch(/^missing-regressors: .*"load" needs 10/);
  });

  it('of levels has upper quantiles and no value at risk', () => {
    const [step] = forecast(
      fitAt(
        logAcd(),
        logs,
        returns.map((r) => r * r),
      ),
      { horizon: 1 },
    ).steps;
    expect(step.quantiles['0.99'] / step.mean).toBeCloseTo(6.634897, 5);
    expect(step.valueAtRisk).toEqual({});
  });

  it.each([
    [{ horizon: 0 }, /^invalid-option: `horizon`/],
    [{ horizon: 1e6 }, /^too-large: `horizon`/],
    [{ horizon: 1000, simulations: 1e6 }, /^too-large/],
    [{ levels: [0.99] }, /^invalid-option: `levels` .* 0.01 for the 99%/],
    [{ bands: [1] }, /^invalid-option: `bands`/],
    [{ steps: 3 }, /^invalid-option: `steps`/],
    [{ dates: ['2022-04-22'] }, /^misaligned/],
  ])('refuses %j', (options, message) => {
    expect(refusal(() => forecast(fit, options))).toMatch(message);
  });
});

it('the empirical law has the quantiles and tail means of its sorted values', () => {
  const values = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(values, fc.double({ min: 0, max: 1, noNaN: true }), (list, p) => {
      const empiricalShocks = Float64Array.from(list);
      const law = lawOf({ empiricalShocks }, 'empirical');
      const sorted = empiricalShocks.slice().sort();
      const h = (list.length - 1) * p;
      const quantile = sorted[Math.floor(h)] + (h % 1) * (sorted[Math.ceil(h)] - sorted[Math.floor(h)]);
      expect(law.quantile(p)).toBeCloseTo(quantile, 12);
      expect(law.tailMean(p)).toBeCloseTo(mean(sorted.filter((z) => z <= quantile)), 12);
      expect([...empiricalShocks]).toEqual(list);
    }),
  );
});
