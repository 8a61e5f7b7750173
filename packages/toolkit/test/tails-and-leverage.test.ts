import { describe, expect, it } from 'vitest';
import {
  archOrder,
  egarch,
  formatTheory,
  garch,
  gumbelGarch,
  logGarch,
  summarizeTheory,
  viewOfFit,
} from '../src';

const meanOf = (length, at) =>
  Float64Array.from({ length }, (_, t) => at(t)).reduce((sum, value) => sum + value) / length;

describe('the moments of ln σ²', () => {
  const detailsOf = (options, params) =>
    logGarch({ asymmetry: 'slope', ...options })
      .withParams({ omega: 0, ...params })
      .properties().details;

  it('exist up to the m with E|φ|^m = 1 at one lag', () => {
    const { logMomentOrder: m, allLogMomentsExist } = detailsOf(
      {},
      { alpha1: 0.1, beta1: 0.7, gamma1: 0.25 },
    );
    expect(m).toBeGreaterThan(2);
    expect((0.8 ** m + 1.05 ** m) / 2).toBeCloseTo(1, 8);
    expect(allLogMomentsExist).toBeNull();
  });

  it('reach further than the sum of the norms, where two lags move against each other', () => {
    // The second moments of the state s, (E s₁², E s₁s₂, E s₂²), fade under their own recursion, with φ = (0.1, 0.85) or (0.85, 0.1).
    let moments = [1, 1, 1];
    for (let t = 0; t < 2000; t++) {
      const [a, b, c] = moments;
      moments = [0.36625 * a + 0.95 * b + c, 0.085 * a + 0.475 * b, 0.36625 * a];
    }
    expect(moments[0]).toBeLessThan(1e-9);
    const params = { alpha1: 0.1, alpha2: 0.85, gamma1: 0.75, gamma2: -0.75 };
    const details = detailsOf({ arch: 2, garch: 0 }, params);
    expect(2 * Math.sqrt(0.36625)).toBeGreaterThan(1);
    expect(details.logVarianceExists).toBe(true);
  });
});

describe('the tail of σ² in log-GARCH', () => {
  it('has the index nu / 2 alpha under t, as a simulation shows, and its extremes do not cluster', () => {
    const process = logGarch({ dist: 't' }).withParams({ omega: 0, alpha1: 0.5, beta1: -0.4, nu: 3 });
    expect(process.properties().details).toMatchObject({ varianceTailIndex: 3, extremesCluster: false });
    const top = process.simulate({ length: 200_000, seed: 1 }).sigma.toSorted().slice(-401);
    const hill = 1 / meanOf(400, (i) => 2 * Math.log(top[i + 1] / top[0]));
    expect(Math.abs(hill - 3)).toBeLessThan(0.45);
  });

  it('has no index under normal innovations', () => {
    const { details, reasons } = logGarch().withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 }).properties();
    expect([details.varianceTailIndex, details.extremesCluster]).toEqual([null, null]);
    expect(reasons.varianceTailIndex).toMatch(/Every moment/);
  });
});

it("gives EGARCH's leverage covariance, which a skewed z moves away from gamma1", () => {
  const params = { omega: 0, alpha1: 0.4, gamma1: -0.1, beta1: 0.5 };
  expect(egarch().withParams(params).properties().details.leverageCovariance).toBeCloseTo(-0.1, 12);
  const process = egarch({ dist: 'skew-t' }).withParams({ ...params, nu: 10, skew: -0.5 });
  const { z, sigma } = process.simulate({ length: 100_001, seed: 1 });
  const { leverageCovariance } = process.properties().details;
  expect(leverageCovariance).toBeLessThan(-0.15);
  expect(
    Math.abs(leverageCovariance - meanOf(100_000, (t) => z[t] * 2 * Math.log(sigma[t + 1]))),
  ).toBeLessThan(0.01);
});

describe('the autocovariances of σ²', () => {
  it('follow the closed form of GARCH(1,1), and are shown', () => {
    const process = garch().withParams({ omega: 0.1, alpha1: 0.1, beta1: 0.8 });
    const first = (2 * 0.01) / (1 - 0.81 - 2 * 0.01);
    expect(process.properties({ lags: 2 }).varianceAutocovariances).toEqual(
      [1, 0.9, 0.81].map((rho) => expect.closeTo(first * rho, 12)),
    );
    expect(formatTheory(summarizeTheory(process))).toMatch(/Autocovariances of σ².*\n.*0\.1176/s);
  });

  it('are those of a simulated Gumbel GARCH', () => {
    const process = gumbelGarch({ arch: 2 }).withParams({ omega: 1, alpha1: 0.03, alpha2: 0.04, beta1: 0.5 });
    const { variance, varianceAutocovariances } = process.properties({ lags: 3 });
    const gaps = process.simulate({ length: 200_003, seed: 1 }).sigma.map((sigma) => sigma ** 2 - variance);
    for (const [lag, value] of varianceAutocovariances.entries())
      expect(Math.abs(meanOf(200_000, (t) => gaps[t] * gaps[t + lag]) / value - 1)).toBeLessThan(0.08);
  });

  it('are left out without a fourth moment', () => {
    expect(garch().withParams({ omega: 0.1, alpha1: 0.4, beta1: 0.55 }).properties()).not.toHaveProperty(
      'varianceAutocovariances',
    );
  });
});

it('reads the order of a Gumbel ARCH from its squares, and says so in the report', () => {
  const model = gumbelGarch({ arch: 2, garch: 0 });
  const { returns } = model
    .withParams({ omega: 1, alpha1: 0.1, alpha2: 0.1 })
    .simulate({ length: 10_000, seed: 1 });
  const { order, values } = archOrder(returns, { lags: 5 });
  expect(order).toBe(2);
  const level = meanOf(10_000, (t) => returns[t] ** 2);
  const gaps = returns.map((value) => value ** 2 - level);
  const [c0, c1, c2] = [0, 1, 2].map((lag) => meanOf(10_000, (t) => gaps[t] * (gaps[t + lag] ?? 0)));
  expect(values[1]).toBeCloseTo((c0 * c2 - c1 ** 2) / (c0 ** 2 - c1 ** 2), 10);
  expect(JSON.stringify(viewOfFit(model.fit(returns)))).toContain('suggests an ARCH order of 2');
});
