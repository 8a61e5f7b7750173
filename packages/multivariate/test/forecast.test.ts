import { egarch, garch } from '@logvol/arch-mle';
import { nextDates } from '@logvol/core';
import { createRandom, normal } from '@logvol/distributions';
import { forecast } from '@logvol/forecast';
import { cholesky } from '@logvol/linalg';
import { logAcd, logGarch } from '@logvol/loggarch';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '#testing';
import { forecastMultivariate, multivariate } from '../src';

const zero = { mean: 'zero' };
const basic = { omega: 0.05, alpha1: 0.1, beta1: 0.85 };
const pair = (rho) => [
  [1, rho],
  [rho, 1],
];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const byName = (names, value) => Object.fromEntries(names.map((name, i) => [name, value(name, i)]));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const isPositiveDefinite = (matrix) =>
  cholesky(Float64Array.from(matrix.flat()), matrix.length, new Float64Array(matrix.length ** 2));

/** How many standard errors a figure lies from the mean of the values, if both have that noise. */
function errorsFrom(values, figure) {
  const centre = mean(values);
  return (
    Math.abs(centre - figure) / Math.sqrt((2 * mean(values.map((v) => (v - centre) ** 2))) / values.length)
  );
}

/** A fit with the given parameters, on data of its own making. */
function fitAt(options, equations, correlation) {
  const process = multivariate(options).withParams({ equations, correlation });
  const path = process.simulate({ length: 300, seed: 5 });
  const fitOf = (name) => ({
    ...process.equations[name],
    ...path.equations[name],
    warnings: [],
    shocks: 'density',
    empiricalShocks: path.equations[name].z,
  });
  return { ...process, state: path.state, equations: byName(process.names, fitOf), warnings: [] };
}

const dynamic = { margin: garch(zero), correlation: 'dcc' };
const dcc = { a: 0.1, b: 0.8, target: pair(0.5) };
const two = { A: basic, B: { omega: 0.2, alpha1: 0.15, beta1: 0.8 } };
const weights = { A: 2, B: -0.5 };

describe('constant variances and correlations', () => {
  const flat = (omega, mu) => ({ mu, omega, alpha1: 0, beta1: 0 });
  const fit = fitAt(
    { margin: garch({ mean: 'constant' }) },
    { A: flat(4, 0.1), B: flat(9, -0.2) },
    { target: pair(0.5) },
  );

  it('give the normal figures on each step and for the sum', () => {
    const { steps, portfolio } = forecastMultivariate(fit, { horizon: 4, weights });
    const variance = 4 * 4 + 0.25 * 9 - 2 * 3;
    const sigma = Math.sqrt(variance);
    expect(portfolio.steps[0].valueAtRisk[0.01]).toBeCloseTo(2.326347874 * sigma - 0.3, 7);
    expect(portfolio.steps[0].expectedShortfall[0.01]).toBeCloseTo(2.66521422 * sigma - 0.3, 7);
    const last = portfolio.steps[3];
    expect(steps[3].covariance.flat()).toEqual([4, 3, 3, 9].map((value) => expect.closeTo(value, 9)));
    expect(last.variance).toBeCloseTo(variance, 9);
    expect(last.valueAtRisk[0.01]).toBeCloseTo(2.326347874 * sigma - 0.3, 2);
    expect(last.cumulative.mean).toBeCloseTo(1.2, 9);
    expect(last.cumulative.variance).toBeCloseTo(4 * variance, 9);
    expect((last.cumulative.valueAtRisk[0.05] + 1.2) / (1.644853627 * 2 * sigma)).toBeCloseTo(1, 1);
  });

  it('need no paths for one step', () => {
    expect(forecastMultivariate(fit, { horizon: 1 }).simulations).toBe(0);
  });
});

describe('GARCH margins', () => {
  it('have E σ_A σ_B two steps ahead as quadrature gives it', () => {
    const fit = fitAt({ margin: garch(zero) }, two, { target: pair(0.6) });
    const { steps, series } = forecastMultivariate(fit, { horizon: 2 });
    const sigma = (name, z) => {
      const { omega, alpha1, beta1 } = two[name];
      return Math.sqrt(omega + (alpha1 * z * z + beta1) * series[name].steps[0].variance);
    };
    const law = fit.equations.A.density;
    const expected =
      0.6 * law.expect((u) => sigma('A', u) * law.expect((v) => sigma('B', 0.6 * u + 0.8 * v)));
    expect(steps[1].covariance[0][1] / expected).toBeCloseTo(1, 3);
    expect(steps[1].correlation[0][1]).toBeCloseTo(0.6, 12);
  });

  it('with dynamic correlations agree with plain simulation', () => {
    const fit = fitAt(dynamic, two, dcc);
    const { steps, portfolio } = forecastMultivariate(fit, { horizon: 4, weights });
    const random = createRandom(9);
    const paths = Array.from({ length: 20_000 }, () => {
      let [[qa, qab], [, qb]] = fit.state.correlation.q;
      let [[va], [, vb]] = steps[0].covariance;
      const path = { sum: 0 };
      for (let row = 0; row < 4; row++) {
        const rho = qab / Math.sqrt(qa * qb);
        const za = random.normal();
        const zb = rho * za + Math.sqrt(1 - rho * rho) * random.normal();
        const sum = path.sum + 2 * Math.sqrt(va) * za - 0.5 * Math.sqrt(vb) * zb;
        Object.assign(path, { rho, sum, covariance: rho * Math.sqrt(va * vb) });
        [va, vb] = [0.05 + (0.1 * za * za + 0.85) * va, 0.2 + (0.15 * zb * zb + 0.8) * vb];
        [qa, qb] = [0.1 + 0.1 * za * za + 0.8 * qa, 0.1 + 0.1 * zb * zb + 0.8 * qb];
        qab = 0.05 + 0.1 * za * zb + 0.8 * qab;
      }
      return path;
    });
    const { variance, valueAtRisk, expectedShortfall } = portfolio.steps[3].cumulative;
    const loss = valueAtRisk[0.05];
    const checks = [
      [({ rho }) => rho, steps[3].correlation[0][1]],
      [({ covariance }) => covariance, steps[3].covariance[0][1]],
      [({ sum }) => sum * sum, variance],
      [({ sum }) => Number(sum < -loss), 0.05],
      [({ sum }) => loss + Math.max(0, -sum - loss) / 0.05, expectedShortfall[0.05]],
    ];
    for (const [of, figure] of checks) expect(errorsFrom(paths.map(of), figure)).toBeLessThan(3.5);
  });

  it('with t shocks give a portfolio of one series the risk of that series', () => {
    const margin = garch({ ...zero, dist: 't' });
    const fit = fitAt({ margin }, { A: { ...basic, nu: 5 }, B: { ...basic, nu: 8 } }, { target: pair(0.5) });
    const { series, portfolio } = forecastMultivariate(fit, { horizon: 1, weights: { A: 1, B: 0 } });
    const { density } = fit.equations.A;
    const share = density.cdf(-portfolio.steps[0].valueAtRisk[0.05] / series.A.steps[0].volatility);
    expect(Math.abs(share - 0.05)).toBeLessThan(3.5 * Math.sqrt((0.05 * 0.95) / 20_000));
  });
});

describe('full feedback', () => {
  const options = { margin: logGarch(zero), feedback: 'full' };
  const equations = {
    A: { omega: 0.1, alpha1: 0.1, beta1: 0.6, 'alpha1[B]': 0.15, 'beta1[B]': 0.05 },
    B: { omega: 0.05, alpha1: 0.05, beta1: 0.8, 'alpha1[A]': 0.02, 'beta1[A]': 0.03 },
  };

  it('has the product of E|z|^2α two steps ahead when shocks are independent', () => {
    const fit = fitAt(options, equations);
    const { series } = forecastMultivariate(fit, { horizon: 2, paths: true });
    const [a, b] = ['A', 'B'].map((name) => series[name].steps[0].variance);
    const law = normal.at({});
    const expected = Math.exp(0.1) * a ** 0.7 * b ** 0.2 * law.absoluteMoment(0.2) * law.absoluteMoment(0.3);
    const squares = series.A.paths.sigma[1].map((sigma) => sigma * sigma);
    expect(series.A.steps[1].variance).toBeCloseTo(mean(squares), 9);
    expect(errorsFrom(squares, expected)).toBeLessThan(2.5);
    expect(series.A.methods.variance).toBe('simulation');
  });

  it("gives no variance where another series' small shocks make it infinite", () => {
    const fit = fitAt(options, { ...equations, A: { ...equations.A, 'alpha1[B]': -0.6 } });
    const result = forecastMultivariate(fit, { horizon: 2, simulations: 500 });
    expect(result.series.A.steps[1].variance).toBeNull();
    expect(result.series.B.steps[1].variance).toBeGreaterThan(0);
    expect(result.portfolio.steps[1].variance).toBeNull();
    expect(codes(result)).toContain('infinite-expectation');
  });
});

describe('estimated systems', () => {
  const target = [
    [1, 0.5, 0.2],
    [0.5, 1, -0.3],
    [0.2, -0.3, 1],
  ];
  const { equations } = multivariate(dynamic)
    .withParams({ equations: { ...two, C: basic }, correlation: { ...dcc, target } })
    .simulate({ length: 800, seed: 2 });
  const dates = nextDates(['2020-01-02', '2020-01-03'], 800);
  const fitOf = (options, names = ['A', 'B', 'C']) =>
    multivariate(options).fit(
      byName(names, (name) => equations[name].returns),
      { dates, standardErrors: false },
    );
  const mixed = { margins: { B: garch({ mean: 'constant' }) }, correlation: 'dcc' };
  const few = { horizon: 3, simulations: 1000 };

  it('give each separate series its own forecast, as plain JSON', () => {
    const fit = fitOf(mixed);
    const result = forecastMultivariate(fit, few);
    for (const name of fit.names)
      expect(result.series[name].steps).toEqual(forecast(fit.equations[name], few).steps);
    expect(result.steps[2].target).toBe(result.series.A.steps[2].target);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('take the first empirical quantile from all rows of residuals, without noise', () => {
    const fit = fitOf({});
    const { series, portfolio } = forecastMultivariate(fit, { ...few, levels: [0.5] });
    const part = (name, t) =>
      series[name].steps[0].mean + series[name].steps[0].volatility * fit.equations[name].z[t];
    const outcomes = dates
      .map((_, t) => mean(fit.names.map((name) => part(name, t))))
      .filter(Number.isFinite);
    outcomes.sort((a, b) => a - b);
    const middle = (outcomes.length - 1) / 2;
    const median = (outcomes[Math.floor(middle)] + outcomes[Math.ceil(middle)]) / 2;
    expect(portfolio.steps[0].valueAtRisk[0.5]).toBeCloseTo(-median, 9);
    expect(portfolio.steps[0].expectedShortfall[0.5]).toBeCloseTo(
      -mean(outcomes.filter((r) => r <= median)),
      9,
    );
  });

  it.each(['empirical', 'density'])('only reorder the result when reordered, with %s shocks', (shocks) => {
    const options = { feedback: 'arch', correlation: 'dcc' };
    const [first, second] = [fitOf(options), fitOf(options, ['C', 'A', 'B'])].map((fit) =>
      forecastMultivariate(fit, { ...few, shocks, weights: { A: 1, B: 2, C: 3 } }),
    );
    expect(second.steps[2].covariance[0][1]).toBeCloseTo(first.steps[2].covariance[2][0], 6);
    const risk = ({ portfolio }) => portfolio.steps[2].cumulative.expectedShortfall[0.05];
    expect(risk(second)).toBeCloseTo(risk(first), 5);
  });

  it('simulate the variance of the sum when the means read each other', () => {
    const { series } = forecastMultivariate(fitOf({ crossAr: 1 }), { ...few, paths: true });
    const { returns } = series.A.paths;
    const sums = returns[0].map((r, path) => r + returns[1][path] + returns[2][path]);
    const centre = mean(sums);
    const variance = (mean(sums.map((sum) => (sum - centre) ** 2)) * 1000) / 999;
    expect(series.A.steps[2].cumulative.variance).toBeCloseTo(variance, 9);
  });
});

it('every matrix is positive definite, and the portfolio variance is wᵀ H w', () => {
  const share = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(share(-0.99, 0.99), share(0, 0.15), share(0.1, 3), (rho, a, w) => {
    const fit = fitAt(dynamic, two, { a, b: 0.8, target: pair(rho) });
    const { steps, portfolio } = forecastMultivariate(fit, {
      horizon: 3,
      simulations: 100,
      weights: { A: w, B: -1 },
    });
    steps.forEach(({ correlation, covariance: h }, row) => {
      expect(isPositiveDefinite(correlation) && isPositiveDefinite(h)).toBe(true);
      expect(portfolio.steps[row].variance).toBeCloseTo(w * w * h[0][0] - 2 * w * h[0][1] + h[1][1], 8);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

it('an infinite variance reaches the portfolio only through a weight', () => {
  const margins = { B: egarch({ ...zero, dist: 't' }) };
  const B = { omega: 0, alpha1: 0.2, gamma1: -0.1, beta1: 0.9, nu: 6 };
  const fit = fitAt({ margin: garch(zero), margins }, { A: basic, B }, { target: pair(0.5) });
  const second = (w) => forecastMultivariate(fit, { horizon: 2, simulations: 500, weights: { A: 1, B: w } });
  expect(second(1).steps[1].covariance).toBeNull();
  expect(second(1).portfolio.steps[1]).toMatchObject({ variance: null, expectedShortfall: { 0.01: null } });
  const { series, portfolio } = second(0);
  expect(portfolio.steps[1].variance).toBeCloseTo(series.A.steps[1].variance, 12);
});

it('many series share the correlations of the expected Q', () => {
  const names = Array.from({ length: 51 }, (_, i) => `S${i}`);
  const target = names.map((a) => names.map((b) => (a === b ? 1 : 0.3)));
  const fit = fitAt(
    dynamic,
    byName(names, () => basic),
    { a: 0.02, b: 0.9, target },
  );
  const result = forecastMultivariate(fit, { horizon: 3, simulations: 100 });
  const r = (q, i, j) => q[i][j] / Math.sqrt(q[i][i] * q[j][j]);
  const next = (q) =>
    q.map((row, i) => row.map((own, j) => 0.08 * target[i][j] + 0.02 * r(q, i, j) + 0.9 * own));
  expect(result.correlationMethod).toBe('approximation');
  expect(result.steps[2].correlation[3][40]).toBeCloseTo(r(next(next(fit.state.correlation.q)), 3, 40), 12);
  expect(refusal(() => forecastMultivariate(fit, { simulations: 1_000_000 }))).toMatch(
    /^too-large: .*`simulations/,
  );
  expect(refusal(() => forecastMultivariate(fit, { horizon: 9000, matrices: 'all' }))).toMatch(
    /^too-large: The matrices/,
  );
});

describe('options', () => {
  const fit = fitAt(dynamic, two, dcc);

  it('can leave out the later matrices, which changes nothing else', () => {
    const [all, first] = ['all', 'first'].map((matrices) =>
      forecastMultivariate(fit, { horizon: 2, simulations: 100, matrices }),
    );
    expect(first.steps).toEqual([all.steps[0], { ...all.steps[1], correlation: null, covariance: null }]);
    expect(first.portfolio).toEqual(all.portfolio);
  });

  it.each([
    [{ A: 1, B: 1, C: 1 }, /names C, but the series are A, B/],
    [{ A: 1 }, /no weight for B/],
    [{ A: 1, B: NaN }, /finite number for B/],
    [{ A: 0, B: 0 }, /0 for every series/],
    [[1, 2], /an object/],
  ])('refuse the weights %j', (weights, message) => {
    expect(refusal(() => forecastMultivariate(fit, { weights }))).toMatch(message);
  });

  it('give levels no portfolio', () => {
    const params = { omega: 0.06, alpha1: 0.06, beta1: 0.85 };
    const levels = fitAt({ margin: logAcd() }, { A: params, B: params });
    const { portfolio, steps } = forecastMultivariate(levels, { horizon: 2, simulations: 100 });
    expect([portfolio, steps[0].covariance]).toEqual([null, null]);
    expect(refusal(() => forecastMultivariate(levels, { weights }))).toMatch(/`weights` does not apply/);
  });
});
