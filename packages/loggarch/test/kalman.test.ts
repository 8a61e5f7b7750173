import { derivativeGaps, euroRates, largestGap, onRealData, refusal, withoutShared } from '#testing';
import { readSample } from '@logvol/core/internal/data';
import { cholesky, choleskyLogDeterminant, choleskySolve } from '@logvol/linalg';
import { describe, expect, it } from 'vitest';
import { logAcd, logGarch } from '../src';
import { armaForm } from '../src/arma-method/design';
import { exactCriterion } from '../src/kalman/criterion';
import { resolveOptions } from '../src/log-garch';
import { structureOf } from '../src/structure';

const truth = logGarch().withParams({ omega: 0, alpha1: 0.2, beta1: 0.7 });
const { returns } = truth.simulate({ length: 800, seed: 3, zeroShare: 0.2 });
const x = { load: returns.map((_, t) => Math.sin(t * t)) };
const g = {
  start: { size: 0.1, bend: 1 },
  columns: ['load'],
  value: (p, row) => p.size * Math.exp(p.bend * row.load),
};

function formOf(options, length = returns.length) {
  const sample = readSample(returns.slice(0, length), { x: { load: x.load.slice(0, length) } }, ['load']);
  const shocks = sample.returns.map((value) => value || NaN);
  return armaForm(structureOf(resolveOptions(options)), sample, shocks);
}

/** The concentrated likelihood from the covariance matrix of the observed y, with no filter. */
function denseValue(y, c, alpha, beta) {
  const phi = alpha.map((value, i) => value + beta[i]);
  const psi = [1];
  for (let j = 1; j < 1500; j++)
    psi[j] = phi.reduce((sum, value, i) => sum + value * (psi[j - 1 - i] ?? 0), -(beta[j - 1] ?? 0));
  const gamma = Array.from(y, (_, lag) =>
    psi.reduce((sum, value, j) => sum + value * (psi[j + lag] ?? 0), 0),
  );
  const seen = [...y.keys()].filter((t) => !Number.isNaN(y[t]));
  const n = seen.length;
  const factor = new Float64Array(n * n);
  cholesky(Float64Array.from(seen.flatMap((s) => seen.map((t) => gamma[Math.abs(s - t)]))), n, factor);
  const centred = Float64Array.from(seen, (t) => y[t] - c / phi.reduce((rest, value) => rest - value, 1));
  const solved = centred.slice();
  choleskySolve(factor, n, solved);
  const squares = centred.reduce((sum, value, i) => sum + value * solved[i], 0);
  return (squares / (2 * n)) * Math.exp(choleskyLogDeterminant(factor, n) / n);
}

describe('the exact criterion', () => {
  it.each([
    [[0.2], [0.75]],
    [
      [0.3, -0.1, 0.1],
      [0.4, 0.3, -0.1],
    ],
  ])('is the normal likelihood of the observed y at alpha %j and beta %j', (alpha, beta) => {
    const { design, count } = formOf({ arch: alpha.length, garch: beta.length }, 120);
    const value = exactCriterion(design, count).evaluate(Float64Array.of(0.05, ...alpha, ...beta));
    expect(value).toBeCloseTo(denseValue(design.y, 0.05, alpha, beta), 10);
  });

  it('has the derivatives of its differences, with asymmetry, a regressor and g', () => {
    const { design, count } = formOf(
      { archLags: [1, 3], asymmetry: 'both', asymmetryLags: [2], x: ['load'], g },
      200,
    );
    const theta = Float64Array.of(-0.1, 0.2, 0.05, 0.6, 0.04, 0.1, 0.2, 0.1, 0.9);
    const gaps = derivativeGaps(exactCriterion(design, count).evaluate, theta);
    expect(gaps.gradient).toBeLessThan(1e-6);
    expect(gaps.hessian).toBeLessThan(1e-4);
  });
});

describe('zeros: exact', () => {
  it.each([
    {},
    { garch: 0, arch: 2 },
    { arch: 2, asymmetry: 'both', x: ['load'], mean: 'constant', power: 1 },
    { fix: { omega: 0 } },
  ])('filters %j to the residuals of its estimator, in one go or in two', (options) => {
    const fit = logGarch({ ...options, zeros: 'exact' }).fit(returns, { x });
    const rss = fit.z.reduce((sum, z) => sum + ((Math.log(z * z) - fit.constants.elnz2) ** 2 || 0), 0);
    const logs = fit.sigma.reduce(
      (sum, sigma, t) => sum + (returns[t] && -Math.log(2 * Math.PI * sigma ** 2) / 2 - fit.z[t] ** 2 / 2),
      0,
    );
    expect(fit.converged).toBe(true);
    expect(logs).toBeCloseTo(fit.logLikelihood, 5);
    expect(rss / fit.details.rss).toBeCloseTo(1, 1);
    const { state } = fit.filter(returns.slice(0, 500), { x: { load: x.load.slice(0, 500) } });
    const later = fit.filter(returns.slice(500), { x: { load: x.load.slice(500) }, state });
    expect(largestGap(later.sigma, fit.sigma.slice(500))).toBeLessThan(1e-12);
  });

  it('forecasts the mean over all paths of its own filter after a run of zeros', () => {
    const fit = logGarch({ zeros: 'exact', arch: 2, asymmetry: 'sign' }).fit(returns).update([0, 0, 0, 0]);
    const draws = [-1.3, 0.4];
    const expectOf = (f) => (f(draws[0]) + f(draws[1])) / 2;
    const law = {
      id: 'empirical',
      expect: expectOf,
      absoluteMoment: (c) => expectOf((z) => Math.abs(z) ** c),
    };
    const ahead = (from, steps) => {
      const { sigma } = from.next();
      return steps === 0 ? sigma ** 2 : expectOf((z) => ahead(from.update([sigma * z]), steps - 1));
    };
    const { variance } = fit.expectations({ state: fit.state, length: 4, law });
    expect(
      largestGap(
        variance,
        [0, 1, 2, 3].map((steps) => ahead(fit, steps)),
      ),
    ).toBeLessThan(1e-9);
  });

  it('removes the bias of missing, and its errors match its spread', { tags: ['slow'] }, () => {
    const fits = Array.from({ length: 40 }, (_, seed) => {
      const sample = truth.simulate({ length: 3000, seed, zeroShare: 0.4 }).returns;
      return ['exact', 'missing'].map((zeros) => logGarch({ zeros }).fit(sample));
    });
    const mean = (of) => fits.reduce((sum, pair) => sum + of(...pair), 0) / fits.length;
    const error = mean((exact) => exact.standardErrors.alpha1);
    expect(Math.abs(mean((exact) => exact.params.alpha1) - 0.2)).toBeLessThan((2.5 * error) / Math.sqrt(40));
    expect(mean((_, missing) => missing.params.alpha1) - 0.2).toBeGreaterThan((4 * error) / Math.sqrt(40));
    expect(Math.abs(Math.sqrt(mean((exact) => (exact.params.alpha1 - 0.2) ** 2)) / error - 1)).toBeLessThan(
      0.3,
    );
  });

  it('serves log-ACD', () => {
    const ofLevels = logAcd({ zeros: 'exact' }).fit(returns.map((value) => value * value));
    expect(ofLevels.params.alpha1).toBeCloseTo(logGarch({ zeros: 'exact' }).fit(returns).params.alpha1, 6);
  });

  it.each([{ method: 'qml' }, { method: 'ols' }, { archLags: [1, 31] }, { presample: 'first' }])(
    'refuses %j',
    (options) => {
      expect(refusal(() => logGarch({ ...options, zeros: 'exact' }))).toMatch(/^invalid-option/);
    },
  );
});

describe.skipIf(withoutShared)(onRealData('zeros: exact on the forint'), () => {
  it("has the estimates of R's arima", () => {
    const { params } = logGarch({ zeros: 'exact' }).fit(euroRates().get('HUF').slice(0, 2303));
    expect(largestGap([params.alpha1, params.beta1], [0.1176, 0.8631])).toBeLessThan(3e-4);
  });
});
