import { newsImpact, shockResponse, type Process } from '@logvol/core';
import { autocorrelations } from '@logvol/core/internal/statistics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { egarch, garch, gjr, gumbelGarch } from '../src';

const mean = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;

/** The variance, the kurtosis and four autocorrelations of one simulated path. */
function sampleFigures(process: Process, seed: number): number[] {
  const { residuals, returns } = process.simulate({ length: 20_000, seed });
  const variance = mean(residuals.map((e) => e * e));
  const acf = autocorrelations(
    returns.map((r) => r * r),
    4,
  );
  return [variance, mean(residuals.map((e) => e ** 4)) / variance ** 2, ...Array.from(acf).slice(-4)];
}

const processes: [string, Process][] = [
  ['ARCH(2)', garch({ arch: 2, garch: 0 }).withParams({ omega: 1, alpha1: 0.05, alpha2: 0.15 })],
  [
    'GARCH(2,2), GED',
    garch({ arch: 2, garch: 2, dist: 'ged' }).withParams({
      omega: 0.1,
      alpha1: 0.03,
      alpha2: 0.08,
      beta1: 0.2,
      beta2: 0.4,
      nu: 1.6,
    }),
  ],
  ['GARCH with eqwma', garch({ eqwma: 3 }).withParams({ omega: 1, alpha1: 0.04, beta1: 0.4, eqwma3: 0.15 })],
  [
    'GJR(2,1), skew-t',
    gjr({ arch: 2, dist: 'skew-t' }).withParams({
      omega: 0.1,
      alpha1: 0.01,
      alpha2: 0.06,
      gamma1: 0.1,
      gamma2: -0.04,
      beta1: 0.5,
      nu: 20,
      skew: -0.3,
    }),
  ],
  ['Gumbel GARCH(1,1)', gumbelGarch().withParams({ omega: 0.5, alpha1: 0.07, beta1: 0.6 })],
  ['EGARCH(1,1)', egarch().withParams({ omega: 0.02, alpha1: 0.2, gamma1: -0.1, beta1: 0.9 })],
  [
    'EGARCH(2,2), GED',
    egarch({ arch: 2, garch: 2, dist: 'ged' }).withParams({
      omega: -0.1,
      alpha1: 0.05,
      alpha2: 0.2,
      gamma1: -0.15,
      gamma2: 0.1,
      beta1: 0.3,
      beta2: 0.4,
      nu: 1.5,
    }),
  ],
  [
    'EGARCH that calms after large shocks, skew-t',
    egarch({ dist: 'skew-t' }).withParams({
      omega: 0,
      alpha1: -0.2,
      gamma1: 0.1,
      beta1: 0.5,
      nu: 15,
      skew: 0.3,
    }),
  ],
];

describe('moments', () => {
  it.each(processes)('of %s are within four standard errors of a long simulation', (_, process) => {
    const { variance, kurtosis, squaredAcf } = process.properties({ lags: 4 });
    const runs = Array.from({ length: 20 }, (_, seed) => sampleFigures(process, seed));
    expect(squaredAcf).toHaveLength(4);
    [variance, kurtosis, ...(squaredAcf ?? [])].forEach((figure, i) => {
      const centre = mean(runs.map((run) => run[i]));
      const error = Math.sqrt(mean(runs.map((run) => (run[i] - centre) ** 2)) / (runs.length - 1));
      expect(Math.abs((figure ?? NaN) - centre)).toBeLessThan(4 * error);
    });
  });

  it("of GARCH(1,1) are Bollerslev's, or absent beyond his conditions", () => {
    const share = (most: number): fc.Arbitrary<number> =>
      fc.integer({ min: 1, max: most }).map((n) => n / 1009);
    const check = (a: number, b: number): void => {
      const found = garch().withParams({ omega: 2, alpha1: a, beta1: b }).properties({ lags: 3 });
      const phi = a + b;
      expect(found.secondOrderStationary).toBe(phi < 1 - 1e-9);
      if (1 - phi ** 2 - 2 * a * a <= 0) {
        expect(found.reasons.kurtosis).toMatch(/infinite/);
        return;
      }
      expect(found.variance).toBeCloseTo(2 / (1 - phi), 7);
      expect((found.kurtosis ?? NaN) * (1 - phi ** 2 - 2 * a * a)).toBeCloseTo(3 * (1 - phi ** 2), 9);
      expect(found.squaredAcf?.[2]).toBeCloseTo(
        (phi ** 2 * a * (1 - a * b - b * b)) / (1 - 2 * a * b - b * b),
        9,
      );
    };
    fc.assert(fc.property(share(500), share(1000), check), { seed: 1 });
  });

  it('are absent, with the reason, under tails that are too heavy', () => {
    const heavy = garch({ dist: 't' }).withParams({ omega: 1, alpha1: 0.1, beta1: 0.4, nu: 4 }).properties();
    expect(heavy).toMatchObject({ variance: 2, kurtosis: null, squaredAcf: null });
    expect(heavy.reasons.kurtosis).toMatch(/no fourth moment/);
    const params = { omega: 0, alpha1: 0.1, gamma1: 0, beta1: 0.9, nu: 30 };
    expect(egarch({ dist: 't' }).withParams(params).properties()).toMatchObject({
      strictlyStationary: true,
      secondOrderStationary: false,
      variance: null,
    });
  });

  it('are not shown where regressors move the intercept', () => {
    const process = garch({ x: 'v' }).withParams({ omega: 1, alpha1: 0.1, beta1: 0.8, 'x[v]': 1 });
    const found = process.properties();
    expect(found).toMatchObject({ strictlyStationary: null, secondOrderStationary: null, variance: null });
    expect(found.reasons.variance).toContain('x[v]');
  });

  it.each(processes.slice(0, -1))('of %s are the same in brief', (_, process) => {
    const { variance, kurtosis } = process.properties();
    expect(process.properties({ brief: true })).toMatchObject({ variance, kurtosis, squaredAcf: null });
  });
});

describe('the Lyapunov exponent', () => {
  /** E ln z² of a normal z */
  const TAU = -1.2703628454614782;

  it.each([3.5, 3.6])('of ARCH(1) is ln alpha + E ln z², at %d', (alpha1) => {
    const found = garch({ garch: 0 }).withParams({ omega: 1, alpha1 }).properties();
    expect(found.lyapunov).toBeCloseTo(Math.log(alpha1) + TAU, 8);
    expect(found.strictlyStationary).toBe(alpha1 < 3.562);
  });

  it('halves when the only lag is the second', () => {
    const process = garch({ arch: 2, garch: 2 }).withParams({
      omega: 1,
      alpha1: 0,
      alpha2: 0.6,
      beta1: 0,
      beta2: 0.5,
    });
    const first = garch().withParams({ omega: 1, alpha1: 0.6, beta1: 0.5 }).properties();
    const { lyapunov, lyapunovStandardError, strictlyStationary } = process.properties();
    const gap = Math.abs((lyapunov ?? NaN) - (first.lyapunov ?? NaN) / 2);
    expect(gap).toBeLessThan(4 * (lyapunovStandardError ?? NaN));
    expect(strictlyStationary).toBe(true);
    expect(process.properties({ brief: true }).strictlyStationary).toBeNull();
  });

  it.each([
    [
      'GJR(2,1)',
      gjr({ arch: 2 }).withParams({ omega: 1, alpha1: 0.1, alpha2: 0.2, gamma1: 0.3, gamma2: 0, beta1: 0.8 }),
    ],
    ['Gumbel GARCH(1,1)', gumbelGarch().withParams({ omega: 1, alpha1: 0.4, beta1: 0.8 })],
  ])('is the rate at which an explosive %s grows', (_, process) => {
    const rates = Array.from({ length: 100 }, (_, seed) => {
      const { sigma } = process.simulate({ length: 1101, seed });
      return (2 * Math.log(sigma[1100] / sigma[100])) / 1000;
    });
    const found = process.properties();
    expect(found.lyapunov).toBeCloseTo(mean(rates), 2);
    expect(found.strictlyStationary).toBe(false);
  });

  it('is absent where a calm row wipes out the past', () => {
    const found = gjr({ garch: 0 }).withParams({ omega: 1, alpha1: 0, gamma1: 9 }).properties();
    expect(found).toMatchObject({ lyapunov: null, strictlyStationary: true, secondOrderStationary: false });
  });
});

describe('responses', () => {
  const params = { omega: 0.2, alpha1: 0.05, gamma1: 0.1, beta1: 0.8 };

  it('give the news impact curve of GJR from its long-run variance', () => {
    const { sigma, variance } = newsImpact(gjr().withParams(params), { shocks: [-2, 0, 2] });
    expect(sigma ** 2).toBeCloseTo(2, 12);
    [2.4, 1.8, 2].forEach((value, i) => expect(variance[i]).toBeCloseTo(value, 12));
  });

  it('hold calendar terms at their base and columns at a given value', () => {
    const model = gjr({ calendar: ['day', 'month'], x: 'v@1' });
    const process = model.withParams({ ...params, 'day[Tue]': 5, 'month[Feb]': 5, 'x[v@1]': 0.1 });
    const ones = new Array<number>(400).fill(1);
    expect(shockResponse(process, ones)[400]).toBeCloseTo(0.2 / 0.15, 9);
    expect(shockResponse(process, ones, { x: { v: 3 } })[400]).toBeCloseTo(0.5 / 0.15, 9);
  });

  it('hold a column of a fit at its mean', () => {
    const { returns } = gjr().withParams(params).simulate({ length: 500, seed: 1 });
    const fit = egarch({ x: 'v' }).fit(returns, { x: { v: returns.map((_, t) => 19 + 2 * (t % 2)) } });
    expect(newsImpact(fit)).toEqual(newsImpact(fit, { x: { v: 20 } }));
    expect(newsImpact(fit)).not.toEqual(newsImpact(fit, { x: { v: 0 } }));
  });

  it('refuse bad options', () => {
    const process = gjr().withParams(params);
    expect(() => shockResponse(process, [1, NaN])).toThrow(/finite numbers/);
    expect(() => newsImpact(process, { x: { v: 1 } })).toThrow(/does not read/);
    expect(() => process.properties({ lags: 0 })).toThrow(/`lags`/);
  });
});
