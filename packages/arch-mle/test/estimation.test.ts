import { euroRates, largestGap, onRealData, refusal, withoutShared } from '#testing';
import { nextDates } from '@logvol/core';
import { exampleReturns } from '@logvol/datasets';
import { createRandom, defineDensity } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { egarch, garch, gjr, gumbelGarch } from '../src';

const truth = { omega: 0.1, alpha1: 0.1, beta1: 0.8 };
const draw = (length, seed) => garch().withParams(truth).simulate({ length, seed }).returns;
const codes = (fit) => fit.warnings.map(({ code }) => code);
const random = createRandom(5);
const x = { load: new Float64Array(12_000).map(() => random.uniform()) };

describe('estimation', () => {
  it('meets the DEM/GBP benchmark of Fiorentini, Calzolari and Panattoni (1996)', () => {
    const expected = {
      params: [-0.00619041, 0.0107613, 0.153134, 0.805974],
      hessian: [0.00846212, 0.00285271, 0.0265228, 0.0335527],
      opg: [0.00843359, 0.00132298, 0.0139737, 0.0165604],
      sandwich: [0.00918935, 0.00649319, 0.0535317, 0.0724614],
    };
    for (const [kind, values] of Object.entries(expected)) {
      const fit = garch({ mean: 'constant', covariance: kind === 'params' ? undefined : kind }).fit(
        exampleReturns('dem-gbp'),
      );
      const ours = Object.values(kind === 'params' ? fit.params : fit.standardErrors);
      expect(
        largestGap(
          ours.map((value, a) => value / values[a]),
          [1, 1, 1, 1],
        ),
        kind,
      ).toBeLessThan(2e-5);
    }
  });

  it.each([
    [garch, { arch: 2, garch: 0, method: 'ols' }, { omega: 0.5, alpha1: 0.15, alpha2: 0.1 }],
    [garch, { garch: 2, dist: 't' }, { omega: 0.1, alpha1: 0.2, beta1: 0.3, beta2: 0.4, nu: 6 }],
    [
      garch,
      { ar: 1, ma: 1, meanX: 'load', x: 'load' },
      { ...truth, mu: 0.1, ar1: 0.6, ma1: 0.2, 'meanX[load]': -1, 'x[load]': 0.2 },
    ],
    [garch, { calendar: 'day' }, { omega: 0.5, alpha1: 0.1, beta1: 0.5, 'day[Tue]': -0.3, 'day[Fri]': 0.4 }],
    [garch, { garch: 0, eqwma: 10, mean: 'constant' }, { mu: 0.2, omega: 0.2, alpha1: 0.1, eqwma10: 0.6 }],
    [
      gjr,
      { dist: 'skew-t', mean: 'constant' },
      { ...truth, mu: 0.1, alpha1: 0.04, gamma1: 0.12, nu: 7, skew: -0.2 },
    ],
    [
      egarch,
      { dist: 'ged', ar: 1, x: 'load' },
      { mu: 0, ar1: 0.2, omega: -0.1, alpha1: 0.2, gamma1: -0.1, beta1: 0.9, 'x[load]': 0.2, nu: 1.4 },
    ],
    [egarch, { garch: 2 }, { omega: 0, alpha1: 0.3, gamma1: -0.15, beta1: 0.4, beta2: 0.5 }],
    [gumbelGarch, {}, { omega: 0.2, alpha1: 0.15, beta1: 0.6 }],
    [gumbelGarch, { method: 'yule-walker' }, { omega: 0.4, alpha1: 0.08, beta1: 0.5 }],
  ])('recovers the parameters of %o with %j', (model, options, params) => {
    const { returns, dates } = model(options).withParams(params).simulate({ length: 12_000, seed: 3, x });
    const fit = model(options).fit(returns, { dates, x: model(options).columns.length > 0 ? x : undefined });
    expect([fit.converged, ...codes(fit)]).toEqual([true]);
    for (const [name, value] of Object.entries(params)) {
      expect(Math.abs(fit.params[name] - value), name).toBeLessThan(3.5 * fit.standardErrors[name]);
      expect(fit.standardErrors[name], name).toBeLessThan(name === 'nu' ? 0.6 : 0.15);
    }
    const later = fit.update(returns.subarray(0, 50), {
      dates: dates && nextDates(dates, 50),
      x: { load: x.load.subarray(0, 50) },
    });
    expect(later.sigma[0]).toBe(fit.next({ x: { load: x.load[0] } }).sigma);
    expect(largestGap(fit.filter(returns, { dates, x }).z, fit.z)).toBeLessThan(1e-9);
  });

  it('gives Gumbel GARCH the mean 0.5772 σ √6 / π, and Pearson residuals of mean 0 and variance 1', () => {
    const { returns } = gumbelGarch().withParams(truth).simulate({ length: 40_000, seed: 1 });
    const { mean, sigma, z } = gumbelGarch().fit(returns);
    expect(mean[9] / sigma[9]).toBeCloseTo(0.450053, 6);
    expect(z[9]).toBeCloseTo((returns[9] - mean[9]) / sigma[9], 12);
    expect(z.reduce((a, b) => a + b) / z.length).toBeCloseTo(0, 1);
    expect(z.reduce((a, b) => a + b * b, 0) / z.length).toBeCloseTo(1, 1);
  });

  it('sheds the bias of zeros in the level when they are missing', () => {
    const { returns } = garch().withParams(truth).simulate({ length: 40_000, seed: 1, zeroShare: 0.2 });
    const level = (zeros) =>
      (({ omega, alpha1, beta1 }) => omega / (1 - alpha1 - beta1))(garch({ zeros }).fit(returns).params);
    expect(level('missing')).toBeCloseTo(1, 1);
    expect(level('keep')).toBeCloseTo(0.8, 1);
  });

  it("takes a user's density", () => {
    const laplace = defineDensity({
      id: 'laplace',
      parameters: [],
      logPdf: (z) => -Math.SQRT2 * Math.abs(z) - Math.LN2 / 2,
    });
    const [own, known] = [{ dist: laplace }, { dist: 'ged', fix: { nu: 1 } }].map((options) =>
      garch(options).fit(draw(2000, 1)),
    );
    expect(own.logLikelihood).toBeCloseTo(known.logLikelihood, 6);
  });
});

describe('trust', () => {
  it.each([garch, gjr, egarch, gumbelGarch])('%o finds the same fit in any unit', (model) => {
    const returns = exampleReturns('eu-stocks', 'FTSE');
    const plain = model({ mean: 'constant' }).fit(returns);
    fc.assert(
      fc.property(fc.integer({ min: -12, max: 12 }), (exponent) => {
        const scaled = model({ mean: 'constant' }).fit(returns.map((value) => value * 10 ** exponent));
        expect(scaled.converged).toBe(true);
        expect(largestGap(scaled.z, plain.z)).toBeLessThan(2e-3);
        expect(scaled.standardErrors.beta1 / plain.standardErrors.beta1).toBeCloseTo(1, 2);
      }),
      { numRuns: 6 },
    );
  });

  it.each([garch, gjr])('%o is never worse than a lower order', (model) => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 0.1), fc.constantFrom(0, 30), (seed, alpha1, spike) => {
        const { returns } = garch()
          .withParams({ ...truth, alpha1 })
          .simulate({ length: 250, seed });
        returns[100] += spike;
        const [none, arch, first, wide, long, both] = [
          [0, 0],
          [1, 0],
          [1, 1],
          [2, 1],
          [1, 2],
          [2, 2],
        ].map(([p, q]) => model({ arch: p, garch: q }).fit(returns, { standardErrors: false }).logLikelihood);
        expect(
          Math.min(arch - none, first - arch, wide - first, long - first, both - wide, both - long),
        ).toBeGreaterThan(-1e-6);
      }),
      { numRuns: 15 },
    );
  });

  it('reports an estimate on alpha + gamma = 0 as a result, with no error for gamma', () => {
    const params = { omega: 0.1, alpha1: 0.2, gamma1: -0.2, beta1: 0.7 };
    const fits = [1, 2, 3, 4, 5, 6].map((seed) =>
      gjr().fit(gjr().withParams(params).simulate({ length: 2000, seed }).returns),
    );
    const bound = fits.filter((fit) => codes(fit).includes('boundary'));
    expect(bound.length).toBeGreaterThan(0);
    for (const fit of bound) {
      expect(fit.params.alpha1 + fit.params.gamma1).toBeCloseTo(0, 8);
      expect([fit.converged, fit.standardErrors.gamma1, fit.standardErrors.alpha1 > 0]).toEqual([
        true,
        null,
        true,
      ]);
    }
  });

  it('keeps the intercept positive on every row under a regressor that pulls it down', () => {
    const returns = draw(3000, 1).map((value, t) => value * (x.load[t] > 0.8 ? 0.2 : 1));
    const fit = garch({ x: 'load' }).fit(returns, { x: { load: x.load.subarray(0, 3000) } });
    expect(fit.params.omega + fit.params['x[load]'] * Math.max(...x.load.subarray(0, 3000))).toBeGreaterThan(
      0,
    );
    expect([fit.converged, fit.params['x[load]'] < 0, ...codes(fit)]).toEqual([true, true, 'boundary']);
  });

  it('holds fixed parameters, keeps to bounds, and counts only what it estimated', () => {
    const returns = draw(3000, 2);
    const fixed = garch({ fix: { beta1: 0.9, omega: 0.03 } }).fit(returns);
    expect([
      fixed.params.beta1,
      fixed.params.omega,
      fixed.standardErrors.beta1,
      fixed.freeParameters,
      codes(fixed),
    ]).toEqual([0.9, 0.03, null, 1, []]);
    const bounded = garch({ bounds: { beta1: [null, 0.5] }, start: { beta1: 0.2 } }).fit(returns);
    expect([bounded.params.beta1, bounded.standardErrors.beta1, codes(bounded)]).toEqual([
      0.5,
      null,
      ['boundary'],
    ]);
    expect(garch({ fix: truth }).fit(returns).params).toEqual(truth);
  });

  it.each([
    [/^invalid-option: `asymmetry`/, () => garch({ asymmetry: 'sign' })],
    [/^invalid-option: `invertible`/, () => gjr({ invertible: true })],
    [/^invalid-option: `dist`/, () => gumbelGarch({ dist: 't' })],
    [/^invalid-option: `fix`.*gamma1/, () => garch({ fix: { gamma1: 0 } }).fit(draw(300, 1))],
    [/^invalid-option: `fix`.*alpha1=-1/, () => garch({ fix: { alpha1: -1 } }).fit(draw(300, 1))],
    [/^no-solution/, () => gjr({ fix: { alpha1: 0.1, gamma1: -0.5 } }).fit(draw(300, 1))],
    [/^invalid-option.*alpha1 \+ gamma1/, () => gjr().withParams({ ...truth, gamma1: -0.2 })],
    [/^no-variation/, () => garch().fit(draw(300, 1).map(Math.sign))],
    [/^no-variation/, () => egarch({ mean: 'constant' }).fit(new Array(300).fill(0.1))],
    [/^too-short/, () => garch({ arch: 30 }).fit(draw(35, 1))],
    [/^too-short/, () => garch({ skip: 500 }).fit(draw(300, 1))],
  ])('refuses with %s', (expected, call) => expect(refusal(call)).toMatch(expected));

  it('gives finite figures or a coded error for any numbers', () => {
    const value = fc.oneof(
      { weight: 40, arbitrary: fc.double({ min: -5, max: 5 }) },
      { weight: 1, arbitrary: fc.double() },
    );
    const model = fc.constantFrom(
      garch(),
      gjr({ dist: 't' }),
      egarch({ mean: 'constant' }),
      gumbelGarch(),
      gumbelGarch({ method: 'yule-walker' }),
      garch({ method: 'ols' }),
    );
    fc.assert(
      fc.property(fc.array(value, { minLength: 10, maxLength: 50, size: 'max' }), model, (values, chosen) => {
        let fit;
        expect(refusal(() => (fit = chosen.fit(values)))).not.toMatch(/^uncoded/);
        if (fit)
          expect([fit.logLikelihood, ...Object.values(fit.params), ...fit.sigma].every(Number.isFinite)).toBe(
            true,
          );
      }),
      { numRuns: 150 },
    );
  });
});

describe.skipIf(withoutShared)(onRealData('invertible EGARCH'), () => {
  it.each([
    ['USD', -0.0926],
    ['JPY', -0.3313],
    ['GBP', 0.5541],
    ['CHF', 1.5844],
    ['CAD', -0.16],
  ])(
    'reaches the constrained maximum on the %s sample of Francq, Wintenberger and Zakoïan (2012)',
    (name, expected) => {
      const raw = euroRates().get(name).subarray(0, 3343);
      const mean = raw.reduce((a, b) => a + b) / raw.length;
      const fit = egarch({ invertible: true, presample: 'first5', skip: 10 }).fit(
        raw.map((value) => value - mean),
      );
      expect([fit.converged, fit.details.invertible]).toEqual([true, true]);
      expect((2 * fit.logLikelihood) / fit.data.used + Math.log(2 * Math.PI)).toBeCloseTo(expected, 4);
    },
  );
});

describe('the least intercept', () => {
  it.each([{}, { x: 'load' }])(
    'stays below the true omega when outliers rule the mean square, with %j',
    (options) => {
      const model = garch({ garch: 0, skip: 1 });
      const { returns } = model.withParams({ omega: 1, alpha1: 2 }).simulate({ length: 5000, seed: 576 });
      expect(returns.reduce((sum, value) => sum + value * value, 0) / 5000).toBeGreaterThan(1e12);
      const fit = garch({ garch: 0, skip: 1, ...options }).fit(returns, {
        x: { load: x.load.subarray(0, 5000) },
      });
      expect(fit.converged).toBe(true);
      expect(codes(fit)).not.toContain('boundary');
      expect(Math.abs(fit.params.omega - 1)).toBeLessThan(3 * fit.standardErrors.omega);
      expect(Math.abs(fit.params.alpha1 - 2)).toBeLessThan(3 * fit.standardErrors.alpha1);
      expect(fit.standardErrors.omega).toBeLessThan(0.3);
    },
  );
});
