import { garch, gjr } from '@logvol/arch-mle';
import { createRandom } from '@logvol/distributions';
import { logAcd, logGarch } from '@logvol/loggarch';
import { largestGap, refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { forecastMultivariate, multivariate } from '../src';

const target = [
  [1, 0.5],
  [0.5, 1],
];
const truth = {
  A: { omega: 0.1, alpha1: 0.1, beta1: 0.7, 'alpha1[B]': 0.08, 'beta1[B]': 0.05 },
  B: { omega: 0, alpha1: 0.1, beta1: 0.8, 'alpha1[A]': 0, 'beta1[A]': 0 },
};
const full = multivariate({ feedback: 'full' }).withParams({ equations: truth, correlation: { target } });
const returnsOf = (path, from = 0, to = Infinity) =>
  Object.fromEntries(
    Object.entries(path.equations).map(([name, { returns }]) => [name, returns.slice(from, to)]),
  );
const drawn = full.simulate({ length: 3000, seed: 1, zeroShare: 0.03 });
const data = returnsOf(drawn);

const systems = {
  'DCC on mixed margins': {
    margin: garch(),
    margins: { B: gjr({ dist: 't' }) },
    correlation: 'dcc',
    crossAr: 1,
  },
  'arch feedback by arma': { feedback: 'arch', margin: logGarch({ eqwma: 5 }), correlation: 'cdcc' },
  'arch feedback by ols, with linked means': {
    margin: logGarch({ method: 'ols', archLags: [1, 3], eqwma: 7, ar: 1 }),
    feedback: 'arch',
    crossAr: [1, 2],
    errorCorrection: ['A', 'B'],
  },
  'full feedback': { feedback: 'full' },
  'full feedback with starts that differ': {
    feedback: 'full',
    margins: { B: logGarch({ ar: [1, 4] }) },
    correlation: 'dcc',
  },
};

describe.each(Object.entries(systems))('%s', (_, options) => {
  const model = multivariate(options);
  const fit = model.fit(returnsOf(drawn, 0, 2900));

  it('filters its own sample to its own paths, and updates as one pass does', () => {
    const own = fit.filter(returnsOf(drawn, 0, 2900));
    const whole = fit.filter(data);
    const later = fit.update(returnsOf(drawn, 2900, 2901)).update(returnsOf(drawn, 2901));
    for (const name of fit.names) {
      expect(largestGap(own.equations[name].sigma, fit.equations[name].sigma)).toBeLessThan(1e-9);
      expect(
        largestGap(whole.equations[name].sigma.subarray(2901), later.equations[name].sigma),
      ).toBeLessThan(1e-9);
      expect(largestGap(whole.equations[name].mean.subarray(2901), later.equations[name].mean)).toBeLessThan(
        1e-9,
      );
    }
    expect(
      largestGap(whole.covariancePath('A', 'B').subarray(2901), later.covariancePath('A', 'B')),
    ).toBeLessThan(1e-9);
  });

  it('filters what it simulated back to the same paths', () => {
    const path = fit.simulate({ state: fit.state, length: 200, seed: 2 });
    const again = fit.update(returnsOf(path));
    expect(largestGap(path.covariancePath('A', 'B'), again.covariancePath('A', 'B'))).toBeLessThan(1e-9);
    expect(largestGap(path.equations.A.mean, again.equations.A.mean)).toBeLessThan(1e-9);
  });

  it('only reorders its result when the columns are reordered', () => {
    const { A, B } = returnsOf(drawn, 0, 2900);
    const other = model.fit({ B, A });
    expect(other.names).toEqual(['B', 'A']);
    expect([other.equations.A.params, other.granger, other.persistence]).toEqual([
      fit.equations.A.params,
      fit.granger,
      fit.persistence,
    ]);
    expect(other.logLikelihood).toBeCloseTo(fit.logLikelihood, 7);
    const options = { length: 5, seed: 3, zeroShare: 0.2 };
    expect(
      largestGap(other.simulate(options).equations.A.returns, fit.simulate(options).equations.A.returns),
    ).toBeLessThan(1e-9);
  });

  it('has the bivariate normal log-likelihood of its paths', () => {
    const { A, B } = fit.equations;
    const rows = fit.correlation.pair('A', 'B').map((rho, t) => {
      const [a, b] = [A, B].map(({ returns, mean, sigma }) => (returns[t] - mean[t]) / sigma[t]);
      const scale = 2 * Math.PI * A.sigma[t] * B.sigma[t] * Math.sqrt(1 - rho * rho);
      return -Math.log(scale) - (a * a - 2 * rho * a * b + b * b) / (2 - 2 * rho * rho);
    });
    expect(fit.logLikelihood).toBeCloseTo(
      rows.reduce((sum, value) => sum + (value || 0), 0),
      6,
    );
  });
});

describe('a system with known parameters', () => {
  it('follows its equation', () => {
    const { A, B } = full.simulate({ length: 50, seed: 4 }).equations;
    const ln = (value) => Math.log(value * value);
    for (let t = 1; t < 50; t++) {
      const own = 0.1 + 0.1 * ln(A.returns[t - 1]) + 0.7 * ln(A.sigma[t - 1]);
      expect(ln(A.sigma[t])).toBeCloseTo(own + 0.08 * ln(B.returns[t - 1]) + 0.05 * ln(B.sigma[t - 1]), 10);
    }
  });

  it('has the spectral radius of A + B', () => {
    const entry = fc.integer({ min: -90, max: 90 }).map((value) => value / 100);
    const model = multivariate({ margin: logGarch({ garch: 0 }), feedback: 'arch' });
    fc.assert(
      fc.property(entry, entry, entry, entry, (a, b, c, d) => {
        const equations = {
          A: { omega: 0, alpha1: a, 'alpha1[B]': b },
          B: { omega: 0, 'alpha1[A]': c, alpha1: d },
        };
        const gap = (a - d) ** 2 / 4 + b * c;
        const radius = gap < 0 ? Math.sqrt(a * d - b * c) : Math.abs(a + d) / 2 + Math.sqrt(gap);
        expect(model.withParams({ equations }).persistence).toBeCloseTo(radius, 6);
      }),
    );
  });

  it("has its margins' persistence when a long window does not cross", () => {
    const margin = logGarch({ garch: 0, eqwma: 200 });
    const own = { omega: 0, alpha1: 0.1, eqwma200: 0.7 };
    const equations = {
      A: { ...own, 'alpha1[B]': 0, 'eqwma200[B]': 0 },
      B: { ...own, 'alpha1[A]': 0, 'eqwma200[A]': 0 },
    };
    const { persistence } = multivariate({ margin, feedback: 'arch' }).withParams({ equations });
    expect(persistence).toBeCloseTo(margin.withParams(own).persistence, 6);
  });

  it('runs a stable system whose first equation alone would explode', () => {
    const equations = {
      A: { omega: 0, alpha1: 0.02, beta1: 1.1, 'alpha1[B]': 0, 'beta1[B]': -0.4 },
      B: { omega: 0, alpha1: 0.02, beta1: 0.5, 'alpha1[A]': 0, 'beta1[A]': 0.3 },
    };
    const process = multivariate({ feedback: 'full' }).withParams({ equations });
    const path = process.simulate({ length: 3000, seed: 1 });
    const again = process.filter(returnsOf(path));
    expect(
      largestGap(path.equations.A.sigma.subarray(500), again.equations.A.sigma.subarray(500)),
    ).toBeLessThan(1e-9);
  });

  it('gives each margin its own law', () => {
    const margin = garch({ arch: 1, garch: 0, dist: 't' });
    const own = { omega: 1, alpha1: 0, nu: 5 };
    const process = multivariate({ margin }).withParams({
      equations: { A: own, B: own },
      correlation: { target },
    });
    const { z } = process.simulate({ length: 100_000, seed: 1 }).equations.B;
    const share = z.filter((value) => value < -2.60646).length / z.length;
    expect(Math.abs(share - 0.01)).toBeLessThan(3 * Math.sqrt(0.01 / z.length));
  });
});

describe('estimation', () => {
  it('recovers full feedback and its one-way spillover', () => {
    const fit = multivariate({ feedback: 'full' }).fit(
      returnsOf(full.simulate({ length: 20_000, seed: 5, zeroShare: 0.03 })),
    );
    for (const [name, params] of Object.entries(truth)) {
      const { params: found, standardErrors } = fit.equations[name];
      for (const [key, value] of Object.entries(params))
        expect(Math.abs(found[key] - value)).toBeLessThan(3.5 * standardErrors[key]);
    }
    expect(fit.granger.A.B.pValue).toBeLessThan(1e-6);
    expect(fit.correlation.target[0][1]).toBeCloseTo(0.5, 1);
  });

  it.each([
    ['ols, arch', logGarch({ method: 'ols', arch: 2 }), { omega: 0, alpha1: 0.2, alpha2: 0.1 }, 'arch'],
    ['arma, arch', logGarch(), { omega: 0, alpha1: 0.1, beta1: 0.8 }, 'arch'],
    ['arma, full', logGarch(), { omega: 0, alpha1: 0.15, beta1: 0.7 }, 'full'],
  ])('has a Granger test of about its nominal size (%s)', { tags: ['slow'] }, (_, margin, own, feedback) => {
    const process = multivariate({ margin }).withParams({
      equations: { A: own, B: own },
      correlation: { target },
    });
    const runs = 200;
    let rejected = 0;
    for (let seed = 1; seed <= runs; seed++) {
      const { granger } = multivariate({ margin, feedback }).fit(
        returnsOf(process.simulate({ length: 2000, seed })),
      );
      rejected += Number(granger.A.B.pValue < 0.05) + Number(granger.B.A.pValue < 0.05);
    }
    expect(Math.abs(rejected / (2 * runs) - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / (2 * runs)));
  });

  it('finds the error correction of two prices that are tied together', () => {
    const random = createRandom(1);
    const [A, B] = [[], []];
    for (let t = 0, gap = 0; t < 4000; t++) {
      A.push(-0.3 * gap + random.normal());
      B.push(0.2 * (A[t - 1] ?? 0) + random.normal());
      gap += A[t] - B[t];
    }
    const margin = logGarch({ method: 'ols' });
    const { equations } = multivariate({ margin, crossAr: 1, errorCorrection: ['A', 'B'] }).fit({ A, B });
    expect(equations.A.params.errorCorrection).toBeCloseTo(-0.3, 1);
    expect(equations.B.params['ar1[A]']).toBeCloseTo(0.2, 1);
  });

  it('fits volumes as log-MEM, with the coefficients of log-GARCH on their roots', () => {
    const squares = { A: data.A.map((r) => r * r), B: data.B.map((r) => r * r) };
    for (const feedback of ['arch', 'full']) {
      const volumes = multivariate({ margin: logAcd(), feedback }).fit(squares);
      const { params, sigma } = multivariate({ feedback }).fit(data).equations.A;
      expect(volumes.equations.A.params['alpha1[B]']).toBeCloseTo(params['alpha1[B]'], 6);
      expect(largestGap(volumes.equations.A.mean.map(Math.sqrt), sigma)).toBeLessThan(1e-5);
      expect(Math.min(...volumes.simulate({ length: 100, seed: 1 }).equations.B.returns)).toBeGreaterThan(0);
    }
  });

  it('forecasts from data with zeros without taking the logarithm of rounding noise', () => {
    const variance = (scale) => {
      const fit = multivariate({ feedback: 'arch' }).fit({ A: data.A.map((r) => r * scale), B: data.B });
      return forecastMultivariate(fit, { horizon: 10 }).series.B.steps[9].variance;
    };
    expect(variance(1 + 1e-14) / variance(1)).toBeCloseTo(1, 8);
  });

  it('refuses what it cannot fit, and says why', () => {
    const { A, B } = data;
    const fit = (options, series = data) => refusal(() => multivariate(options).fit(series));
    expect(fit({}, { A, twice: A.map((r) => 2 * r) })).toMatch(/^collinear.*twice/);
    expect(fit({ feedback: 'arch' }, { A, twice: A.map((r) => 2 * r) })).toMatch(/^collinear.*twice/);
    expect(fit({}, { A, B: B.subarray(1) })).toMatch(/^misaligned.*2999 observations.*3000/);
    expect(fit({}, { A })).toMatch(/^bad-value.*two or more/);
    expect(fit({}, { A: [1, 2], B: [2, 1], C: [0, 1] })).toMatch(/^too-short.*3 series and 2 observations/);
    expect(fit({ margin: garch(), feedback: 'arch' })).toMatch(/^invalid-option.*GARCH\(1,1\)/);
    expect(fit({ margins: { C: garch() } })).toMatch(/^invalid-option.*"C"/);
    expect(fit({ margin: logGarch({ method: 'ols' }), feedback: 'full' })).toMatch(
      /^invalid-option.*method arma/,
    );
  });
});
