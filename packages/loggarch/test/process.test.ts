import { largestGap, refusal } from '#testing';
import { nextDates } from '@logvol/core';
import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logGarch } from '../src';

const truth = { omega: 0, alpha1: 0.1, beta1: 0.8 };
const length = 900;
const dates = nextDates(['2015-01-01'], length);
const random = createRandom(9);
const load = new Float64Array(length).map(() => random.normal());
const rows = (from, to) => ({ dates: dates.slice(from, to), x: { load: load.subarray(from, to) } });

function sample(seed) {
  const { returns } = logGarch().withParams(truth).simulate({ length, seed, zeroShare: 0.05 });
  for (const row of [0, 50, 699, 700, 801]) returns[row] = NaN;
  return returns;
}

const variants = [
  {},
  { zeros: 'min', mean: 'constant' },
  { archLags: [1, 5], garch: 2, asymmetry: 'both', power: 1 },
  { eqwma: [3, 20], threshold: 1, calendar: ['day', 'month'], x: ['load', 'load@2'], garch: 0 },
  {
    ar: [1, 3],
    ma: 1,
    meanX: 'load@1',
    meanCalendar: 'day',
    meanThreshold: 1,
    meanEqwma: 5,
    asymmetry: 'slope',
  },
  {
    g: {
      start: { size: 0.1, bend: 1 },
      columns: ['load'],
      value: (p, x) => p.size * Math.sin(p.bend * x.load),
    },
  },
  {
    mean: {
      id: 'tanh',
      lags: 1,
      parameters: [{ name: 'pull', start: 0 }],
      value: (p, past) => p.pull * Math.tanh(past.return(1)),
    },
  },
];

describe.each(variants)('a fit with %j', (options) => {
  const returns = sample(1);
  const fit = logGarch(options).fit(returns.subarray(0, 700), rows(0, 700));

  it('has the path and the state that its recursion gives', () => {
    const path = fit.filter(returns.subarray(0, 700), rows(0, 700));
    for (const key of ['mean', 'sigma', 'z']) expect(largestGap(fit[key], path[key])).toBeLessThan(1e-9);
    expect(Object.keys(fit.state.history)).toEqual(Object.keys(path.state.history));
    for (const [name, values] of Object.entries(path.state.history)) {
      expect(largestGap(fit.state.history[name].map(Number), values.map(Number))).toBeLessThan(1e-9);
    }
    expect(fit.state.recentDates).toEqual(path.state.recentDates);
  });

  it('has the normal likelihood of its own path', () => {
    const sum = fit.z.reduce(
      (total, z, t) => (Number.isNaN(z) ? total : total + fit.density.logPdf(z) - Math.log(fit.sigma[t])),
      0,
    );
    expect(fit.logLikelihood).toBeCloseTo(sum, 7);
  });

  it('updates in pieces to the same bits as in one go, and as one pass over all rows', () => {
    const whole = fit.update(returns.subarray(700), rows(700));
    fc.assert(
      fc.property(fc.integer({ min: 700, max: length }), (cut) => {
        const first = fit.update(returns.subarray(700, cut), rows(700, cut));
        const second = first.update(returns.subarray(cut), rows(cut));
        expect([...first.sigma, ...second.sigma]).toEqual([...whole.sigma]);
        expect(second.state).toEqual(whole.state);
      }),
      { numRuns: 5 },
    );
    expect(largestGap(whole.sigma, fit.filter(returns, rows(0)).sigma.subarray(700))).toBeLessThan(1e-9);
    expect(fit.next({ x: { load: load[700] } })).toEqual({ mean: whole.mean[0], sigma: whole.sigma[0] });
  });

  it('carries on from its state as JSON, and filters what it simulates back to the same σ', () => {
    const state = JSON.parse(JSON.stringify(fit.state));
    const copy = logGarch(fit.model.options).withParams(fit.params, fit.constants);
    const simulated = copy.simulate({ length: 200, seed: 2, state, ...rows(700) });
    expect(largestGap(simulated.sigma, fit.update(simulated.returns, rows(700)).sigma)).toBeLessThan(1e-9);
  });
});

describe('the recursion', () => {
  it('follows the equation by hand, through a zero', () => {
    const process = logGarch({ asymmetry: 'both' }).withParams(
      { omega: 0.1, alpha1: 0.2, beta1: 0.5, gamma1: 0.1, sign1: 0.3 },
      { elnz2: -1, meanLogSquare: 0 },
    );
    const first = 0.1 + 0.5 * 1 + 0.3 * 0.5;
    const second = 0.1 + (0.2 + 0.1) * Math.log(4) + 0.5 * first + 0.3;
    const third = 0.1 + (0.2 + 0.05) * (second - 1) + 0.5 * second + 0.15;
    const { sigma, z } = process.filter([-2, 0, 1]);
    expect(
      largestGap(
        sigma,
        [first, second, third].map((value) => Math.exp(value / 2)),
      ),
    ).toBeLessThan(1e-14);
    expect(z[1]).toBeNaN();
  });

  it('averages the observed squares for eqwma, with the mean square before the sample', () => {
    const process = logGarch({ arch: 0, garch: 0, eqwma: 2 }).withParams({ omega: 0, eqwma2: 1 });
    const variances = process.filter([1, 3, 0, 0, 2]).sigma.map((sigma) => sigma ** 2);
    expect(largestGap(variances, [14 / 3, (14 / 3 + 1) / 2, 5, 9, 14 / 3])).toBeLessThan(1e-12);
  });

  it('gives persistence and half-life', () => {
    const { persistence, halfLife } = logGarch().withParams(truth);
    expect(persistence).toBeCloseTo(0.9, 14);
    expect(0.9 ** halfLife).toBeCloseTo(0.5, 14);
    expect(logGarch().withParams({ ...truth, beta1: 0.95 }).halfLife).toBeNull();
  });

  it('counts eqwma terms in the persistence, as the rate at which a small disturbance fades', () => {
    const process = logGarch({ eqwma: 30 }).withParams({ omega: 0, alpha1: 0.1, beta1: -0.3, eqwma30: 0.9 });
    const { state } = process.filter(new Array(60).fill(1));
    const stepper = process.stepper({ state, length: 300 });
    const [calm, moved] = [1, 1.001].map((first) =>
      Array.from(
        { length: 300 },
        (_, row) => (stepper.predict(row), stepper.advance(row, row === 0 ? first : 1)),
      ),
    );
    const left = (row) => Math.log(moved[row] / calm[row]);
    expect(left(299) / left(298)).toBeCloseTo(process.persistence, 4);
  });

  it('lets many paths share a stepper', () => {
    const fit = logGarch({ eqwma: 4, ar: 2 }).fit(sample(3));
    const stepper = fit.stepper({ state: fit.state, length: 3 });
    const store = new Float64Array(stepper.size);
    const step = (row, z) => (stepper.predict(row), stepper.advance(row, z));
    step(0, 2);
    stepper.save(1, store, 0);
    const expected = [step(1, -1), step(2, 1)];
    step(0, -0.1);
    stepper.load(1, store, 0);
    expect([step(1, -1), step(2, 1)]).toEqual(expected);
  });
});

describe('simulation', () => {
  const process = logGarch().withParams(truth);

  it('repeats by seed, and hides the chosen share of the same returns', () => {
    const plain = process.simulate({ length: 20_000, seed: 1 }).returns;
    const masked = process.simulate({ length: 20_000, seed: 1, zeroShare: 0.2 }).returns;
    expect(masked.every((value, t) => value === 0 || value === plain[t])).toBe(true);
    expect(masked.filter((value) => value === 0).length / 20_000).toBeCloseTo(0.2, 2);
    expect(process.simulate({ length: 1, seed: 2 }).returns[0]).not.toBe(plain[0]);
  });

  it('has the mean log-variance (omega + alpha E ln z²) / (1 − φ)', () => {
    const { sigma } = process.simulate({ length: 200_000, seed: 1 });
    expect(
      Math.abs(sigma.reduce((sum, value) => sum + 2 * Math.log(value), 0) / 200_000 + 1.27036),
    ).toBeLessThan(0.02);
  });

  it('refuses wrong parameters, and a path that leaves the range of numbers', () => {
    expect(refusal(() => logGarch().withParams({ omega: 0, alpha1: 0.1 }))).toMatch(/^invalid-option.*beta1/);
    expect(refusal(() => logGarch().withParams({ ...truth, nu: 5 }))).toMatch(/^invalid-option.*nu/);
    expect(refusal(() => logGarch({ dist: 't' }).withParams({ ...truth, nu: 2 }))).toMatch(/^invalid-option/);
    expect(refusal(() => process.simulate({ length: 10 }))).toMatch(/^invalid-option: `seed`/);
    expect(
      refusal(() =>
        logGarch()
          .withParams({ ...truth, beta1: 1.1 })
          .simulate({ length: 999, seed: 1 }),
      ),
    ).toMatch(/^overflow/);
  });
});
