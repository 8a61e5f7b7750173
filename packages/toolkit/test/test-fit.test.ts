import { chiSquaredTail } from '@logvol/distributions';
import { leastSquares } from '@logvol/linalg';
import { describe, expect, test } from 'vitest';
import { bridgeTail } from '../../inference/src/specification/bridge-tail';
import {
  aparch,
  boundaryLikelihoodRatioTest,
  componentGarch,
  defineModel,
  egarch,
  ewma,
  exampleReturns,
  formatTests,
  garch,
  gjr,
  likelihoodRatioTest,
  logGarch,
  logHar,
  reportHtml,
  runJob,
  testFit,
  waldTest,
} from '../src';

const returns = exampleReturns('eu-stocks', 'FTSE');
const fit = garch().fit(returns);
const untestable = (pattern) =>
  expect.objectContaining({ code: 'untestable', message: expect.stringMatching(pattern) });

test('the distribution of the stability statistic has its known points and mean', () => {
  // With one dimension it is that of Cramér and von Mises, and with two it has a series.
  expect(bridgeTail(0.46136, 1)).toBeCloseTo(0.05, 5);
  expect(bridgeTail(0.74346, 1)).toBeCloseTo(0.01, 5);
  const series = (x) =>
    [1, 2, 3, 4, 5, 6].reduce((sum, j) => sum - 2 * (-1) ** j * Math.exp((-x * (Math.PI * j) ** 2) / 2), 0);
  for (const x of [0.2, 0.75, 3]) expect(bridgeTail(x, 2)).toBeCloseTo(series(x), 8);
  const heights = Array.from({ length: 300 }, (_, i) => bridgeTail((i + 0.5) / 20, 30));
  expect(heights.reduce((sum, height) => sum + height / 20, 0)).toBeCloseTo(30 / 6, 4);
});

test('the stability statistic of a constant variance is its formula', () => {
  const scores = [...returns].map((r) => r * r - returns.reduce((sum, v) => sum + v * v, 0) / returns.length);
  let running = 0;
  const expected =
    scores.reduce((sum, s) => sum + (running += s) ** 2, 0) /
    scores.reduce((sum, s) => sum + s * s, 0) /
    scores.length;
  const { stability } = testFit(garch({ arch: 0, garch: 0 }).fit(returns)).tests;
  expect(stability.statistic / expected).toBeCloseTo(1, 3);
});

describe('the test against the other form', () => {
  // The wider recursion is written out, and its derivatives are differences.
  function scoreStatistic(fitted, step, size, start) {
    const path = (theta) => {
      let h = start(theta, 2 * Math.log(fitted.state.constants.rootMeanSquare));
      return [...fitted.returns].map((r, t) => (t === 0 ? h : (h = step(theta, h, fitted.returns[t - 1]))));
    };
    const theta = Array.from({ length: size }, (_, a) => Object.values(fitted.params)[a] ?? 0);
    const base = path(theta);
    const y = base.map((h, t) => fitted.returns[t] ** 2 / Math.exp(h) - 1);
    const dot = (u, v) => u.reduce((sum, value, t) => sum + value * v[t], 0);
    const basis = [];
    for (const a of theta.keys()) {
      let column = path(theta.with(a, theta[a] + 1e-7)).map((h, t) => h - base[t]);
      for (const unit of basis) {
        const share = dot(column, unit);
        column = column.map((value, t) => value - share * unit[t]);
      }
      const length = Math.sqrt(dot(column, column));
      basis.push(column.map((value) => value / length));
    }
    return (y.length * basis.reduce((sum, unit) => sum + dot(unit, y) ** 2, 0)) / dot(y, y);
  }
  const moving = returns.filter((r) => r !== 0);
  const centre = moving.reduce((sum, r) => sum + Math.log(r * r), 0) / moving.length;

  test('of log-GARCH equals the regression written out', () => {
    const fitted = logGarch({ method: 'qml' }).fit(moving);
    const step = ([omega, alpha, beta, up, down], h, r) =>
      omega + alpha * Math.log(r * r) + beta * h + (r > 0 ? up : -down) * r * Math.exp(-h / 2);
    const found = testFit(fitted).tests.againstEgarch;
    expect(
      found.statistic /
        scoreStatistic(fitted, step, 5, ([omega, alpha, beta], h) => omega + alpha * centre + beta * h),
    ).toBeCloseTo(1, 2);
    expect(testFit(logGarch().fit(moving)).tests.againstEgarch.statistic).toBeCloseTo(found.statistic, 6);
  });

  test('of EGARCH equals the regression written out', () => {
    const fitted = egarch().fit(moving);
    const step = ([omega, alpha, gamma, beta, a, b, c], h, r) => {
      const [z, y] = [r * Math.exp(-h / 2), Math.log(r * r) - centre];
      return (
        omega +
        alpha * (Math.abs(z) - Math.sqrt(2 / Math.PI)) +
        gamma * z +
        beta * h +
        a * y +
        (r < 0 ? b * y + c : 0)
      );
    };
    expect(
      testFit(fitted).tests.againstLogGarch.statistic /
        scoreStatistic(fitted, step, 7, ([omega, , , beta], h) => omega + beta * h),
    ).toBeCloseTo(1, 2);
  });
});

test('the Wald test reads equations, and is one-sided on a bound', () => {
  expect(testFit(fit, { restrict: 'alpha1+beta1=1' }).tests.wald).toMatchObject(
    waldTest(fit, [{ weights: { alpha1: 1, beta1: 1 }, value: 1 }]),
  );
  const long = garch({ arch: 2, garch: 0 }).fit(returns);
  const { wald } = testFit(long, { restrict: 'alpha2=0' }).tests;
  expect(wald.onBound).toEqual(['alpha2']);
  // Under ARCH(1), ∂ ln σ² / ∂θ is (1, ε² at lag 1, ε² at lag 2) / σ², and only the last one's own part tells of alpha2.
  const { sigma, z } = garch({ arch: 1, garch: 0 }).fit(returns);
  const presample = returns.reduce((sum, r) => sum + r * r, 0) / returns.length;
  const slope = (lag) =>
    sigma.map((s, t) => (lag === 0 ? 1 : t < lag ? presample : returns[t - lag] ** 2) / s ** 2);
  const own = leastSquares([slope(0), slope(1)], slope(2)).residuals.reduce((sum, d) => sum + d * d, 0);
  const spread = z.reduce((sum, value) => sum + (value * value - 1) ** 2, 0) / z.length;
  expect(wald.statistic / ((long.params.alpha2 ** 2 * own) / spread)).toBeCloseTo(1, 3);
  expect(wald.pValue / chiSquaredTail(wald.statistic, 1)).toBeCloseTo(0.5, 12);
});

test('the likelihood ratio suits the case, whichever model comes first', () => {
  const ratio = (own, against) => testFit(own, { against }).tests.likelihoodRatio;
  const [wide, heavy] = [gjr().fit(returns), garch({ dist: 't' }).fit(returns)];
  expect(ratio(fit, gjr())).toMatchObject({ ...likelihoodRatioTest(wide, fit), onBound: [] });
  expect(ratio(wide, fit)).toEqual(ratio(fit, gjr()));
  expect(ratio(fit, heavy)).toMatchObject({ ...boundaryLikelihoodRatioTest(heavy, fit), onBound: ['nu'] });
  expect(ratio(fit, aparch())).toMatchObject({ degreesOfFreedom: 2, onBound: [] });
  expect(() => ratio(fit, componentGarch())).toThrow(untestable(/not nested/));
  expect(ratio(fit, garch({ arch: 2 })).onBound).toEqual(['alpha2']);
  expect(ratio(fit, gjr({ dist: 't' }))).toMatchObject({ degreesOfFreedom: 2, onBound: ['nu'], scale: 1 });
  expect(ratio(fit, garch({ restrict: 'alpha1+beta1=1' }))).toMatchObject({
    degreesOfFreedom: 1,
    onBound: [],
  });
  expect(ratio(garch({ mean: 'constant' }).fit(returns), garch({ ar: 1 }))).toMatchObject({
    degreesOfFreedom: 1,
    scale: 1,
  });
  expect(ratio(logGarch().fit(returns), logGarch({ asymmetry: 'both' })).finding.message).toMatch(
    /fitted by maximum likelihood/,
  );
});

test('a test that cannot be made says why', () => {
  expect(() => testFit(fit, { against: egarch() })).toThrow(untestable(/not nested/));
  expect(() => testFit(fit, { against: garch() })).toThrow(untestable(/neither is nested/));
  expect(() => testFit(fit, { restrict: 'alpha1=0' })).toThrow(untestable(/not identified/));
  expect(() =>
    testFit(garch({ restrict: 'alpha1+beta1=1' }).fit(returns), { restrict: 'alpha1+beta1=1' }),
  ).toThrow(/imposes|repeat/);
  expect(() => testFit(fit.update([1]))).toThrow(untestable(/updated/));
  const few = testFit(fit, { lags: 2 });
  expect(few.tests.ljungBoxSquared).toBeUndefined();
  expect(formatTests(few)).toMatch(/Ljung-Box on z² +No degrees of freedom are left/);
  expect(testFit(ewma().fit(returns)).notMade.stability.message).toMatch(/no parameters/);
});

test('any model is tested, in any unit', () => {
  const own = defineModel({
    id: 'own',
    version: 1,
    parameters: [
      { name: 'omega', start: ({ variance }) => variance, lower: 0 },
      { name: 'alpha1', start: 0.1, lower: 0 },
    ],
    step: (p, past) => p.omega + p.alpha1 * past.residual(1) ** 2,
  });
  for (const model of [own(), logHar(), egarch({ ar: 1 }), garch({ restrict: 'alpha1+beta1=0.98' })]) {
    const [one, other] = [1, 0.01].map((unit) => testFit(model.fit(returns.map((r) => r * unit))));
    expect(one.notMade).toEqual({});
    expect(one.tests.stability.degreesOfFreedom).toBe(model.fit(returns).freeParameters);
    for (const [name, { statistic }] of Object.entries(one.tests))
      expect(other.tests[name].statistic / statistic).toBeCloseTo(1, 2);
  }
});

test('the job answers plain JSON with a view', async () => {
  const result = await runJob({
    command: 'test',
    model: 'garch',
    against: 'gjr',
    restrict: 'beta1=0.9',
    data: { returns, name: '<b>' },
    view: true,
  });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(Object.keys(result.tests)).toEqual([
    'wald',
    'likelihoodRatio',
    'noArch',
    'stability',
    'ljungBox',
    'ljungBoxSquared',
  ]);
  expect(await reportHtml(result.view)).toContain('fit of &lt;b&gt;');
});

// With 300 samples, three standard errors about 5% are 1.2% and 8.8%. The manual quotes a larger study.
test.each([
  ['againstEgarch', logGarch({ method: 'qml' }), { omega: 0, alpha1: 0.05, beta1: 0.9 }],
  ['againstLogGarch', egarch(), { omega: 0, alpha1: 0.2, gamma1: -0.08, beta1: 0.95 }],
])('%s and stability keep their size', { tags: ['slow'], timeout: 120_000 }, (name, model, params) => {
  const results = Array.from(
    { length: 300 },
    (_, seed) => testFit(model.fit(model.withParams(params).simulate({ length: 1500, seed }).returns)).tests,
  );
  for (const key of [name, 'stability']) {
    const share = results.filter((tests) => tests[key]?.rejected).length / results.length;
    expect(Math.abs(share - 0.05)).toBeLessThan(0.038);
  }
});
