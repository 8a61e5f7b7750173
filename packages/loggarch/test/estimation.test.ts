import { euroRates, largestGap, onRealData, withoutShared } from '#testing';
import { fitArma } from '@logvol/arma';
import { createCriterion } from '@logvol/arma/internal';
import { nextDates } from '@logvol/core';
import { meanPresent } from '@logvol/linalg/internal';
import { createRandom } from '@logvol/distributions';
import { newton, quasiNewton } from '@logvol/optim';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimateElnz2, fromArma, logGarch, toArma } from '../src';

const truth = { omega: 0, alpha1: 0.1, beta1: 0.8 };
const draw = (length, seed, zeroShare = 0) =>
  logGarch().withParams(truth).simulate({ length, seed, zeroShare }).returns;

function expectRecovered(fit, params) {
  expect(fit.converged).toBe(true);
  for (const [name, value] of Object.entries(params)) {
    expect(Math.abs(fit.params[name] - value), name).toBeLessThan(3.5 * fit.standardErrors[name]);
    expect(fit.standardErrors[name], name).toBeLessThan(0.15);
  }
}

describe('estimation by the ARMA form', () => {
  const random = createRandom(7);
  const x = { load: new Float64Array(20_000).map(() => random.normal()) };
  const g = {
    start: { size: 0.1, bend: 1 },
    columns: ['load'],
    value: (p, row) => p.size * Math.tanh(p.bend * row.load),
  };

  it.each([
    [{}, { omega: 0, alpha1: 0.25, beta1: -0.5 }],
    [
      { arch: 2, garch: 2 },
      { omega: 0.1, alpha1: 0.15, alpha2: 0.1, beta1: -0.1, beta2: 0.6 },
    ],
    [
      { archLags: [1, 7], garchLags: [1, 7] },
      { omega: 0, alpha1: 0.1, alpha7: 0.1, beta1: 0.3, beta7: 0.4 },
    ],
    [{ asymmetry: 'both' }, { ...truth, alpha1: 0.05, gamma1: 0.06, sign1: 0.2 }],
    [
      { x: 'load@1', calendar: 'day' },
      { ...truth, 'x[load@1]': 0.3, 'day[Tue]': 0.4, 'day[Fri]': -0.3 },
    ],
    [
      { garch: 0, eqwma: 10, threshold: 1 },
      { omega: -0.2, alpha1: 0.1, eqwma10: 0.4, 'below1[1]': 0.4, 'above1[1]': 0 },
    ],
    [{ g }, { ...truth, size: 0.6, bend: 1.2 }],
    [
      { ar: 1, ma: 2, meanX: 'load' },
      { ...truth, mu: 0.1, ar1: 0.5, ma2: 0.3, 'meanX[load]': 1 },
    ],
  ])('recovers the parameters of %j', (options, params) => {
    const { returns, dates } = logGarch(options).withParams(params).simulate({ length: 20_000, seed: 11, x });
    expectRecovered(logGarch(options).fit(returns, { dates, x }), params);
  });

  it('recovers E ln z² and the slopes under fat tails, without knowing the density', () => {
    const process = logGarch({ dist: 't' }).withParams({ ...truth, nu: 6 });
    const fit = logGarch().fit(process.simulate({ length: 20_000, seed: 1 }).returns);
    expectRecovered(fit, truth);
    expect(Math.abs(fit.details.elnz2 - process.density.meanLogSquare())).toBeLessThan(
      3.5 * fit.details.elnz2StandardError,
    );
  });

  it('has the means of Table 3 of Sucarrat and Escribano (2013) when a fifth of the returns are zeros', () => {
    const runs = 100;
    const fits = Array.from({ length: runs }, (_, seed) => logGarch().fit(draw(10_000, seed, 0.2)).params);
    const table = { omega: [0.005, 0.017], alpha1: [0.105, 0.008], beta1: [0.79, 0.021] };
    for (const [name, [mean, deviation]] of Object.entries(table)) {
      const ours = fits.reduce((sum, params) => sum + params[name], 0) / runs;
      expect(Math.abs(ours - mean), name).toBeLessThan(3 * deviation * Math.sqrt(2 / runs));
    }
  });

  it('loses most of alpha when those zeros are replaced instead', () => {
    expect(logGarch({ zeros: 'min' }).fit(draw(50_000, 5, 0.2)).params.alpha1).toBeLessThan(0.03);
  });

  it.each([
    ['sandwich', 0],
    ['sandwich', 0.1],
    ['hessian', 0],
    ['opg', 0],
    ['hac', 0],
  ])(
    'has %s intervals that cover 0.92 to 0.975 at 5,000 rows with a zero share of %f',
    { tags: ['slow'] },
    (covariance, zeroShare) => {
      const runs = 600;
      const covered = { omega: 0, alpha1: 0, beta1: 0, elnz2: 0 };
      for (let seed = 1; seed <= runs; seed++) {
        const { params, standardErrors, details } = logGarch({ covariance }).fit(draw(5000, seed, zeroShare));
        for (const name in truth)
          covered[name] += Math.abs(params[name] - truth[name]) < 1.96 * standardErrors[name];
        covered.elnz2 += Math.abs(details.elnz2 + 1.2703628) < 1.96 * details.elnz2StandardError;
      }
      // After a zero, u also holds the error in the lag, which biases τ a little. So τ is judged without zeros.
      for (const name of Object.keys(zeroShare > 0 ? truth : covered)) {
        expect(covered[name] / runs, name).toBeGreaterThanOrEqual(0.92);
        expect(covered[name] / runs, name).toBeLessThanOrEqual(0.975);
      }
    },
  );

  it('finds the same slopes and errors in any unit', () => {
    const returns = draw(2000, 2, 0.05);
    for (const options of [{}, { asymmetry: 'both', eqwma: 5, mean: 'constant' }]) {
      const plain = logGarch(options).fit(returns);
      fc.assert(
        fc.property(fc.integer({ min: -100, max: 100 }), (exponent) => {
          const scaled = logGarch(options).fit(returns.map((value) => value * 10 ** exponent));
          expect(
            largestGap(
              [scaled.params.alpha1, scaled.params.beta1],
              [plain.params.alpha1, plain.params.beta1],
            ),
          ).toBeLessThan(1e-6);
          expect(scaled.standardErrors.beta1 / plain.standardErrors.beta1).toBeCloseTo(1, 4);
          expect(largestGap(scaled.z, plain.z)).toBeLessThan(1e-5);
        }),
        { numRuns: 15 },
      );
    }
  });

  it('scales omega, signs and regressors by d / 2 in the power form, and nothing else', () => {
    const [square, first] = [2, 1].map((power) =>
      logGarch({ power, asymmetry: 'both', eqwma: 5 }).fit(draw(2000, 3)),
    );
    for (const [name, factor] of Object.entries({
      omega: 0.5,
      alpha1: 1,
      beta1: 1,
      gamma1: 1,
      sign1: 0.5,
      eqwma5: 0.5,
    })) {
      expect(first.params[name]).toBeCloseTo(factor * square.params[name], 10);
      expect(first.standardErrors[name]).toBeCloseTo(factor * square.standardErrors[name], 10);
    }
  });

  it("ends at the same optimum from a warm start, and by a user's minimiser", () => {
    const returns = draw(3000, 4);
    const usual = Object.values(logGarch().fit(returns).params);
    const warm = logGarch().fit(returns, { warmStart: truth, standardErrors: false });
    expect(largestGap(Object.values(warm.params), usual)).toBeLessThan(1e-6);
    expect([warm.standardErrors.omega, warm.warnings]).toEqual([null, []]);
    expect(
      largestGap(Object.values(logGarch({ optimizer: quasiNewton() }).fit(returns).params), usual),
    ).toBeLessThan(1e-6);
  });

  it('gives dummies to the levels that occur, with the first of them as the base', () => {
    const dates = nextDates(['2020-01-01'], 1500).filter((date) =>
      [2, 3, 5].includes(new Date(date).getUTCDay()),
    );
    const { params } = logGarch({ calendar: 'day' }).fit(draw(dates.length, 1), { dates });
    expect(Object.keys(params).slice(3)).toEqual(['day[Wed]', 'day[Fri]']);
  });
});

describe('swapping in another ARMA estimator', () => {
  it('gives the same fit through fitArma, estimateElnz2 and fromArma', () => {
    const returns = draw(4000, 6, 0.1);
    const arma = fitArma(
      returns.map((value) => (value === 0 ? NaN : Math.log(value ** 2))),
      { ar: 1, ma: 1, presample: 'mean' },
    );
    const { elnz2, zeta2 } = estimateElnz2(arma.residuals);
    const fit = logGarch().fit(returns);
    expect(largestGap(Object.values(fromArma(arma.params, elnz2)), Object.values(fit.params))).toBeLessThan(
      1e-6,
    );
    expect(zeta2).toBeCloseTo(fit.details.zeta2, 5);
    expect(arma.standardErrors.ma1).toBeCloseTo(fit.standardErrors.beta1, 6);
  });

  it('estimates E ln z² = −γ − ln 2 and ζ² = π²/2 − 2 for normal shocks', () => {
    const random = createRandom(1);
    const { elnz2, zeta2 } = estimateElnz2(
      new Float64Array(1e6).map(() => 700 + Math.log(random.normal() ** 2)),
    );
    expect(elnz2).toBeCloseTo(-0.5772157 - Math.LN2, 2);
    expect(zeta2).toBeCloseTo(Math.PI ** 2 / 2 - 2, 1);
  });

  it('maps parameters there and back', () => {
    expect(toArma({ omega: 1, alpha1: 0.25, beta1: 0.5, sign1: 3 }, -2)).toEqual({
      mu: 0,
      ar1: 0.75,
      ma1: -0.5,
      sign1: 3,
    });
    const value = fc.double({ min: -2, max: 2, noNaN: true });
    fc.assert(
      fc.property(
        fc.record({ omega: value, alpha1: value, alpha2: value, beta1: value }),
        value,
        (params, elnz2) => {
          const back = fromArma(toArma(params, elnz2), elnz2);
          for (const name in params) expect(back[name]).toBeCloseTo(params[name], 12);
        },
      ),
    );
  });
});

describe.skipIf(withoutShared)(onRealData('the euro rates'), () => {
  const moves = (returns) => returns.filter((value) => value !== 0).length;

  it('converge whole, and in every 1,000-day window with 500 moves', { tags: ['slow'] }, () => {
    const failures = [];
    let fits = 0;
    for (const [name, returns] of euroRates()) {
      if (moves(returns) > 0 && !logGarch().fit(returns).converged) failures.push(name);
      for (let from = 0; from + 1000 <= returns.length; from += 7) {
        const window = returns.subarray(from, from + 1000);
        if (moves(window) < 500) continue;
        fits++;
        if (!logGarch().fit(window, { standardErrors: false }).converged)
          failures.push(`${name} from ${from}`);
      }
    }
    expect(fits).toBeGreaterThan(20_000);
    expect(failures).toEqual([]);
  });

  it('end as well as a full search from all three starts', () => {
    function bestOfThree(window) {
      const y = window.map((value) => (value === 0 ? NaN : Math.log(value ** 2)));
      const mean = meanPresent(y);
      const lagTerms = [0, 1].map((onF) => ({ lag: 1, onY: 1 - onF, onF }));
      const { evaluate, count } = createCriterion({
        y: y.map((value) => value - mean),
        lagTerms,
        columns: [],
      });
      const upper = [Infinity, Infinity, 0.9999];
      const problem = { evaluate, derivatives: 2, upper, lower: upper.map((bound) => -bound) };
      const found = [
        [0, 0.03, 0.96],
        [0, 0.1, 0.8],
        [0, 0.1, 0.3],
      ].map((start) => newton().minimize({ ...problem, start }));
      return 2 * count * found.sort((a, b) => a.atBound[2] - b.atBound[2] || a.value - b.value)[0].value;
    }
    for (const [name, returns] of euroRates()) {
      for (let from = 13; from + 500 <= returns.length; from += 170) {
        const window = returns.subarray(from, from + 500);
        if (moves(window) < 250) continue;
        const [quick, full] = [logGarch().fit(window).details.rss, bestOfThree(window)];
        expect(quick, `${name} from ${from}`).toBeCloseTo(full, 6);
      }
    }
  });
});
