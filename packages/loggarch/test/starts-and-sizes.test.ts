import { largestGap, refusal } from '#testing';
import { describe, expect, it } from 'vitest';
import { logGarch } from '../src';

const params = { omega: 0, alpha1: 0.1, beta1: 0.8 };
const truth = logGarch().withParams(params);
const { returns } = truth.simulate({ length: 1000, seed: 2, zeroShare: 0.05 });
const estimates = (options, series) => Object.values(logGarch(options).fit(series).params);

describe.each(['arma', 'ols', 'qml'])('by %s', (method) => {
  it('a replacement for zeros is the same as replacing them in the data', () => {
    const replaced = returns.map((value) => value || 0.05);
    expect(
      largestGap(estimates({ method, zeroReplacement: 0.05 }, returns), estimates({ method }, replaced)),
    ).toBeLessThan(1e-8);
  });

  it('a least shock is the same as raising the data to it, also in later observations', () => {
    const raised = returns.map((value) => (value < 0 ? Math.min(value, -0.1) : Math.max(value, 0.1)));
    const options = { method, asymmetry: 'sign' };
    const [ours, theirs] = [
      logGarch({ ...options, minShock: 0.1 }).fit(returns),
      logGarch(options).fit(raised),
    ];
    expect(largestGap(ours.sigma, theirs.sigma)).toBeLessThan(1e-7);
    expect(ours.update([0, -1e-5]).next().sigma).toBeCloseTo(theirs.update([0.1, -0.1]).next().sigma, 7);
  });
});

describe('the presample', () => {
  it('first is least squares given the first observation', () => {
    const y = returns.map((value) => Math.log(value * value || NaN));
    const rss = (c, alpha, beta) => {
      let [f, sum] = [y[0], 0];
      for (let t = 1; t < y.length; t++) {
        f = c + alpha * (Number.isNaN(y[t - 1]) ? f : y[t - 1]) + beta * f;
        sum += (y[t] - f) ** 2 || 0;
      }
      return sum;
    };
    const fit = logGarch({ presample: 'first' }).fit(returns);
    const { omega, alpha1, beta1 } = fit.params;
    const best = [omega + (1 - beta1) * fit.constants.elnz2, alpha1, beta1];
    expect(rss(...best)).toBeCloseTo(fit.details.rss, 7);
    for (const i of [0, 1, 2])
      for (const step of [1e-4, -1e-4])
        expect(rss(...best.with(i, best[i] + step))).toBeGreaterThan(fit.details.rss);
  });

  it.each([
    { presample: 'first' },
    { presample: 'first', arch: 2, asymmetry: 'both', eqwma: [5], ar: [1] },
    { method: 'qml', presampleVariance: 2, arch: 2, asymmetry: 'both' },
  ])('%j gives the σ of the estimator when filtered', (options) => {
    const fit = logGarch(options).fit(returns);
    expect(largestGap(fit.filter(returns).sigma, fit.sigma)).toBeLessThan(1e-9);
  });

  it('takes a given variance for both ε² and σ²', () => {
    const { sigma } = logGarch({ method: 'qml', presampleVariance: 2 }).withParams(params).filter(returns);
    expect(sigma[0] ** 2).toBeCloseTo(2 ** 0.9, 12);
  });
});

it.each([
  { minShock: 0 },
  { zeroReplacement: 0.1, zeros: 'missing' },
  { zeroReplacement: 0.1, minShock: 0.1 },
  { presampleVariance: 2 },
  { presampleVariance: 2, method: 'qml', presample: 'first5' },
  { presample: 'first', method: 'qml' },
])('refuses %j', (options) => {
  expect(refusal(() => logGarch(options))).toMatch(/^invalid-option/);
});

describe('a chance of zero that varies', () => {
  it('hides each return with its own chance, and leaves the others as they were', () => {
    const zeroShares = [0.5, 0, 1, 0.1];
    const [all, seen] = [{}, { zeroShares }].map(
      (more) => truth.simulate({ length: 8000, seed: 1, ...more }).returns,
    );
    const shares = zeroShares.map(
      (_, i) => seen.filter((value, t) => t % 4 === i && value === 0).length / 2000,
    );
    expect(largestGap(shares, zeroShares)).toBeLessThan(0.03);
    expect(seen.every((value, t) => value === 0 || value === all[t])).toBe(true);
  });

  it.each([{ zeroShares: [] }, { zeroShares: [1.1] }, { zeroShares: [0.1], zeroShare: 0.1 }])(
    'refuses %j',
    (more) => {
      expect(refusal(() => truth.simulate({ length: 10, seed: 1, ...more }))).toMatch(/^invalid-option/);
    },
  );
});
