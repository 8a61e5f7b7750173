import { egarch, garch } from '@logvol/arch-mle';
import { studentT } from '@logvol/distributions';
import { logAcd, logGarch } from '@logvol/loggarch';
import { describe, expect, it } from 'vitest';
import { forecastMultivariate, multivariate } from '../src';

const margin = { omega: 0.05, alpha1: 0.05, beta1: 0.9 };
const pair = (rho) => [
  [1, rho],
  [rho, 1],
];
const systemOf = (options, correlation, params: object = margin) =>
  multivariate({ margin: garch(), ...options }).withParams({
    equations: { A: params, B: params },
    correlation,
  });

describe('joint t innovations', () => {
  it('bring extremes together although they are uncorrelated, as the Gaussian copula does not', () => {
    const limit = studentT.at({ nu: 4 }).quantile(0.01);
    const together = (system) => {
      const { A, B } = system.simulate({ length: 60_000, seed: 1 }).equations;
      const low = [...A.z.keys()].filter((t) => A.z[t] < limit);
      expect(Math.abs(low.length - 600)).toBeLessThan(75);
      return low.filter((t) => B.z[t] < limit).length / low.length;
    };
    // The bivariate t has 0.0946 there, by quadrature over its common scale.
    expect(Math.abs(together(systemOf({ joint: 't' }, { nu: 4 })) - 0.0946)).toBeLessThan(0.035);
    expect(together(systemOf({ margin: garch({ dist: 't' }) }, {}, { ...margin, nu: 4 }))).toBeLessThan(
      0.025,
    );
  });

  const options = { correlation: 'adcc', joint: 't' } as const;
  const truth = { a: 0.02, b: 0.88, g: 0.1, nu: 6 };
  const { A, B } = systemOf(options, { ...truth, target: pair(0.5) }).simulate({
    length: 6000,
    seed: 2,
  }).equations;
  const returns = { A: A.returns, B: B.returns };
  const fit = multivariate({ margin: garch(), ...options }).fit(returns);

  it('and asymmetry are recovered from their simulation', () => {
    const { params, standardErrors } = fit.correlation;
    for (const [name, value] of Object.entries(truth))
      expect(Math.abs(params[name] - value)).toBeLessThan(3 * standardErrors[name]);
    expect([fit.model.name, fit.freeParameters]).toEqual(['t-aDCC-GARCH(1,1)', 11]);
  });

  it('give each series and the portfolio the quantiles of the t, also on margins with empirical shocks', () => {
    const logs = multivariate({ margin: logGarch(), joint: 't' }).fit(returns);
    const { portfolio, series, simulations } = forecastMultivariate(logs, { horizon: 1 });
    const t = studentT.at({ nu: logs.correlation.params.nu });
    for (const [step] of [portfolio.steps, series.A.steps]) {
      expect(step.valueAtRisk['0.01'] / step.volatility).toBeCloseTo(-t.quantile(0.01), 10);
      expect(step.expectedShortfall['0.01'] / step.volatility).toBeCloseTo(-t.tailMean(0.01), 10);
    }
    expect(simulations).toBe(0);
  });

  it('give later steps the VaR that their own paths bear out', () => {
    const { portfolio, series } = forecastMultivariate(fit, { horizon: 3, paths: true, levels: [0.01] });
    const sum = (path) =>
      [0, 1, 2].reduce(
        (total, h) => total + series.A.paths.returns[h][path] + series.B.paths.returns[h][path],
        0,
      ) / 2;
    const limit = portfolio.steps[2].cumulative.valueAtRisk['0.01'];
    const breaches = [...series.A.paths.returns[0].keys()].filter((path) => sum(path) < -limit);
    expect(Math.abs(breaches.length - 200)).toBeLessThan(40);
  });

  it('give a series the moments that it has under the t', () => {
    const { equations, strictlyStationary } = systemOf({ joint: 't' }, { nu: 8 }).properties();
    // 3 κ (1 − φ²) / (3 (1 − φ² + α²) − 3 κ α²), with κ = 4.5 and φ = 0.95.
    expect(equations.A.kurtosis).toBeCloseTo((4.5 * 0.0975) / (0.0975 - 3.5 * 0.0025), 10);
    expect(strictlyStationary).toBe(true);
    const exponential = systemOf(
      { margin: egarch(), joint: 't' },
      { nu: 8 },
      { ...margin, gamma1: 0 },
    ).properties();
    expect(exponential.equations.A.variance).toBeNull();
    expect(fit.properties().reasons.strictlyStationary).toMatch(/adcc/);
  });

  it('give a log-GARCH series with feedback the moments of its own t model', () => {
    const own = { omega: 0, alpha1: 0.05, beta1: 0.8 };
    const { A, B } = multivariate({ feedback: 'arch', joint: 't' })
      .withParams({
        equations: { A: { ...own, 'alpha1[B]': 0.05 }, B: { ...own, 'alpha1[A]': 0 } },
        correlation: { nu: 9 },
      })
      .properties().equations;
    expect(B.kurtosis).toBeCloseTo(
      logGarch({ dist: 't' })
        .withParams({ ...own, nu: 9 })
        .properties().kurtosis,
      10,
    );
    // Uncorrelated t innovations are not independent, so the product formula does not hold.
    expect([A.strictlyStationary, A.variance]).toEqual([true, null]);
  });

  it('are refused for levels', () => {
    expect(() => systemOf({ margin: logAcd(), joint: 't' }, { nu: 5 })).toThrow(/only be normal/);
  });
});
