import { garch } from '@logvol/arch-mle';
import { logGarch } from '@logvol/loggarch';
import { describe, expect, it } from 'vitest';
import { multivariate, type MultivariateProcess } from '../src';

const A = { omega: 0.05, alpha1: 0.1, beta1: 0.5, 'alpha1[B]': 0.15, 'beta1[B]': -0.1 };
const B = { omega: -0.1, alpha1: 0.05, beta1: 0.6, 'alpha1[A]': -0.04, 'beta1[A]': 0.1 };
const correlated = (rho: number) => ({
  target: [
    [1, rho],
    [rho, 1],
  ],
});

function expectSimulated(process: MultivariateProcess): void {
  const length = 200_000;
  const path = process.simulate({ length, seed: 1 });
  for (const [name, { variance, kurtosis, squaredAcf, details }] of Object.entries(
    process.properties().equations,
  )) {
    const { sigma, returns } = path.equations[name];
    const checks: [number, (t: number) => number][] = [
      [Number(details.meanLogVariance), (t) => 2 * Math.log(sigma[t])],
      [variance!, (t) => sigma[t] ** 2],
      [kurtosis!, (t) => (3 * sigma[t] ** 4) / variance! ** 2],
      [1 + squaredAcf![0] * (kurtosis! - 1), (t) => ((sigma[t] * returns[t - 1]) / variance!) ** 2],
    ];
    for (const [figure, f] of checks) {
      const means = new Float64Array(40);
      for (let t = 1; t < length; t++) means[Math.floor((40 * t) / length)] += (40 * f(t)) / length;
      const mean = means.reduce((sum, value) => sum + value) / 40;
      const error = Math.sqrt(means.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (39 * 40));
      expect(Math.abs(mean - figure)).toBeLessThan(4 * error);
    }
  }
}

describe('the properties of several series', () => {
  it('agree with a long simulation of a correlated normal pair', () => {
    expectSimulated(
      multivariate({ feedback: 'full' }).withParams({ equations: { A, B }, correlation: correlated(0.8) }),
    );
  });

  it('agree with one of independent shocks with sign terms', () => {
    const model = multivariate({ feedback: 'full', margin: logGarch({ asymmetry: 'sign' }) });
    expectSimulated(model.withParams({ equations: { B: { ...B, sign1: -0.2 }, A: { ...A, sign1: 0.3 } } }));
  });

  it("are the margins' own without feedback", () => {
    const params = { omega: 0.1, alpha1: 0.1, beta1: 0.8 };
    const model = multivariate({ margins: { B: garch() } });
    const found = model
      .withParams({ equations: { A: params, B: params }, correlation: correlated(0.5) })
      .properties();
    expect(found.equations).toEqual({
      A: logGarch().withParams(params).properties(),
      B: garch().withParams(params).properties(),
    });
  });

  it('show only what holds under moving correlations', () => {
    const under = (correlation: 'dcc' | 'cdcc') =>
      multivariate({ feedback: 'full', correlation })
        .withParams({ equations: { A, B }, correlation: { a: 0.05, b: 0.9, ...correlated(0.5) } })
        .properties();
    expect(under('cdcc')).toMatchObject({
      strictlyStationary: true,
      secondOrderStationary: true,
      equations: { A: { variance: null } },
    });
    expect(under('dcc').strictlyStationary).toBeNull();
    expect(under('dcc').reasons.strictlyStationary).toMatch(/dcc/);
  });

  it('lose a moment to a negative cross term, and show nothing of an unstable system', () => {
    const at = (change: object) =>
      multivariate({ feedback: 'full' })
        .withParams({ equations: { A: { ...A, ...change }, B } })
        .properties();
    expect(at({ 'alpha1[B]': -0.6 })).toMatchObject({
      strictlyStationary: true,
      secondOrderStationary: false,
    });
    expect(at({ beta1: 1 }).strictlyStationary).toBeNull();
    expect(at({ beta1: 1 }).lyapunov).toBeGreaterThan(0);
  });
});
