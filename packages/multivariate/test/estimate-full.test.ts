import { largestGap, refusal } from '#testing';
import { standardErrorsOf } from '@logvol/core/internal/statistics';
import { logAcd, logGarch } from '@logvol/loggarch';
import { describe, expect, it } from 'vitest';
import { estimateFull } from '../src/full/estimate-full';

const PAIR = {
  A: { omega: 0.1, alpha1: 0.15, beta1: 0.7, 'alpha1[B]': 0.06, 'beta1[B]': -0.05 },
  B: { omega: -0.2, alpha1: 0.2, beta1: 0.5, 'alpha1[A]': -0.05, 'beta1[A]': 0.2 },
};
const TRIPLE = {
  A: { ...PAIR.A, 'alpha1[C]': 0, 'beta1[C]': 0 },
  B: { ...PAIR.B, 'alpha1[C]': 0.05, 'beta1[C]': 0 },
  C: {
    omega: 0.3,
    alpha1: 0.2,
    beta1: 0.6,
    'alpha1[A]': 0.1,
    'beta1[A]': 0,
    'alpha1[B]': 0,
    'beta1[B]': -0.1,
  },
};

/** First-order log-GARCH from its definition, on normal shocks with correlation ½. A zero hides the true return. */
function draw(truth, length, seed, zeroShare = 0) {
  let state = seed * 7919 + 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const names = Object.keys(truth);
  const slopes = (kind) => names.map((i) => names.map((j) => truth[i][i === j ? kind : `${kind}[${j}]`]));
  const [alpha, beta] = [slopes('alpha1'), slopes('beta1')];
  const series = names.map(() => new Float64Array(length));
  let [y, h] = [names.map(() => 0), names.map(() => 0)];
  for (let t = -200; t < length; t++) {
    h = names.map((name, i) =>
      y.reduce((sum, last, j) => sum + alpha[i][j] * last + beta[i][j] * h[j], truth[name].omega),
    );
    const common = normal();
    const shocks = h.map((value) => Math.exp(value / 2) * (common + normal()) * Math.SQRT1_2);
    y = shocks.map((shock) => Math.log(shock * shock));
    if (t >= 0) shocks.forEach((shock, i) => (series[i][t] = uniform() < zeroShare ? 0 : shock));
  }
  return Object.fromEntries(names.map((name, i) => [name, series[i]]));
}

function estimate(series, models = {}, { data = {}, dropped = [], standardErrors = true } = {}) {
  const equations = Object.entries(series).map(([name, returns]) => {
    return { name, model: models[name] ?? models.all ?? logGarch(), returns, data, dropped };
  });
  return estimateFull(equations, { standardErrors }).estimates;
}

const errorsOf = ({ params, covariance }) => standardErrorsOf(Object.keys(params), covariance);

/** Each estimate's distance from the truth, in standard errors. */
const misses = (truth, estimates) =>
  Object.values(truth).flatMap((params, i) =>
    Object.entries(params).map(
      ([name, value]) => (estimates[i].params[name] - value) / errorsOf(estimates[i])[name],
    ),
  );

describe('full feedback', () => {
  it('fits a nonlinear g as it fits the same term written as regressors', () => {
    const series = draw(PAIR, 2000, 4, 0.03);
    const load = series.A.map((_, t) => Math.sin(t * t));
    const x = { load, square: load.map((value) => value * value) };
    series.A = series.A.map((value, t) => value * Math.exp(0.3 * load[t] + 0.2 * x.square[t]));
    const value = ({ size, bend }, row) => size * (row.load + Math.exp(bend) * row.load ** 2);
    const [curved, linear] = [
      { g: { start: { size: 0.3, bend: 0 }, columns: ['load'], value } },
      { x: ['load', 'square'] },
    ].map((options) => estimate(series, { A: logGarch({ ...options, ar: [1] }) }, { data: { x } })[0]);
    const { size, bend } = curved.params;
    expect(curved.converged).toBe(true);
    expect(
      largestGap([size, size * Math.exp(bend)], [linear.params['x[load]'], linear.params['x[square]']]),
    ).toBeLessThan(1e-5);
    expect(errorsOf(curved).size).toBeCloseTo(errorsOf(linear)['x[load]'], 5);
    expect(errorsOf(curved)['beta1[B]']).toBeCloseTo(errorsOf(linear)['beta1[B]'], 5);
  });

  it.each([
    ['two series with zeros', PAIR, 0.03],
    ['three series', TRIPLE, 0],
  ])('recovers the parameters of %s', (_, truth, zeroShare) => {
    const estimates = estimate(draw(truth, 20_000, 1, zeroShare));
    expect(Math.max(...misses(truth, estimates).map(Math.abs))).toBeLessThan(3.5);
    for (const found of estimates) {
      expect(found).toMatchObject({ converged: true, warnings: [] });
      expect(Math.max(...Object.values(errorsOf(found)))).toBeLessThan(0.05);
      expect(Math.abs(found.constants.elnz2 + 1.2704)).toBeLessThan(3.5 * found.details.elnz2StandardError);
    }
  });

  it.each(['sandwich', 'hessian'])(
    'has %s intervals that cover about 95 in 100',
    { tags: ['slow'], timeout: 60_000 },
    (covariance) => {
      const models = { all: logGarch({ covariance }) };
      const runs = Array.from({ length: 100 }, (_, seed) =>
        misses(PAIR, estimate(draw(PAIR, 3000, seed + 1), models)),
      );
      const covered = (values) => values.filter((miss) => Math.abs(miss) < 1.96).length / values.length;
      expect(Math.abs(covered(runs.flat()) - 0.95)).toBeLessThan(0.03);
      expect(Math.abs(covered(runs.flatMap((run) => [run[0], run[5]])) - 0.95)).toBeLessThan(0.045);
    },
  );

  it.each(['sandwich', 'hessian', 'opg', 'hac'])(
    'is the univariate fit for one series, with %s errors',
    (covariance) => {
      const { A } = draw(PAIR, 2000, 2, 0.05);
      const model = logGarch({ covariance, ar: 1, asymmetry: 'both', eqwma: 5 });
      const [[joint], alone] = [estimate({ A }, { A: model }), model.fit(A)];
      for (const [found, expected] of [
        [joint.params, alone.params],
        [joint.constants, alone.constants],
        [errorsOf(joint), alone.standardErrors],
      ]) {
        expect(
          largestGap(
            Object.keys(expected).map((name) => found[name]),
            Object.values(expected),
          ),
        ).toBeLessThan(1e-5);
      }
    },
  );

  it('gives parameters whose recursion has its residuals, with unequal starts, lags and zeros', () => {
    const series = draw(PAIR, 2000, 3, 0.05);
    const load = series.A.map((_, t) => Math.sin(t));
    const models = {
      A: logGarch({ archLags: [1, 3], asymmetry: 'slope', asymmetryLags: 1, x: 'load' }),
      B: logGarch({ ar: 2 }),
    };
    const [a, b] = estimate(series, models, { data: { x: { load } }, dropped: ['alpha1[B]'] });
    expect(Object.keys(a.params).filter((name) => name.endsWith('[B]'))).toEqual(['alpha3[B]', 'beta1[B]']);
    const [A, B] = [a, b].map(({ constants: { meanLogSquare, elnz2 } }) => {
      const [y, h, u] = [[], [], []];
      return {
        u,
        y: (t) => y[t] ?? meanLogSquare,
        h: (t) => h[t] ?? meanLogSquare - elnz2,
        record(t, logVariance, shock) {
          h[t] = logVariance;
          y[t] = shock === 0 ? logVariance + elnz2 : Math.log(shock * shock);
          if (shock !== 0) u.push(y[t] - logVariance - elnz2);
        },
      };
    });
    const [p, q] = [a.params, b.params];
    series.A.forEach((value, t) => {
      const fall = series.A[t - 1] ? Number(series.A[t - 1] < 0) : 0.5;
      const own = (p.alpha1 + p.gamma1 * fall) * A.y(t - 1) + p.alpha3 * A.y(t - 3) + p.beta1 * A.h(t - 1);
      const cross = p['alpha3[B]'] * B.y(t - 3) + p['beta1[B]'] * B.h(t - 1);
      A.record(t, p.omega + own + cross + p['x[load]'] * load[t], value);
      if (t < 2) return;
      const fromA = q['alpha1[A]'] * A.y(t - 1) + q['beta1[A]'] * A.h(t - 1);
      const shock = series.B[t] === 0 ? 0 : series.B[t] - q.mu - q.ar2 * series.B[t - 2];
      B.record(t, q.omega + q.alpha1 * B.y(t - 1) + q.beta1 * B.h(t - 1) + fromA, shock);
    });
    const rss = [A, B].map(({ u }) => u.reduce((sum, value) => sum + value * value, 0));
    expect(largestGap(rss, [a.details.rss, b.details.rss])).toBeLessThan(1e-6);
  });

  it('fits log-ACD as log-GARCH of the signed roots', () => {
    const { A, B } = draw(PAIR, 2000, 4);
    const levels = { A: A.map((value) => value * value), B: B.map((value) => value * value) };
    const models = { A: logAcd({ asymmetry: 'sign', direction: 'side' }), B: logAcd() };
    const found = estimate(levels, models, {
      data: { x: { side: A.map(Math.sign) } },
      standardErrors: false,
    });
    estimate({ A, B }, { A: logGarch({ asymmetry: 'sign' }) }).forEach(({ params }, i) => {
      expect(largestGap(Object.values(found[i].params), Object.values(params))).toBeLessThan(1e-7);
      expect(found[i].covariance).toBeNull();
    });
  });

  it('refuses what it cannot fit', () => {
    const { A, B } = draw(PAIR, 300, 5);
    const cases = [
      [{ A, B: A.map((value) => -3 * value) }, {}, 'collinear', '"B" is collinear with "A"'],
      [
        { A: A.slice(0, 18), B: B.slice(0, 18) },
        {},
        'too-short',
        '18 complete observations, and 10 parameters',
      ],
      [{ A, B }, { fix: { beta1: 0.5 } }, 'invalid-option', 'beta1'],
      [{ A, B }, { bounds: { omega: [0, 1] } }, 'invalid-option', 'omega'],
      [{ A, B }, { method: 'qml' }, 'invalid-option', 'full feedback'],
      [{ A, B }, { zeros: 'exact' }, 'invalid-option', 'full feedback'],
      [{ A, B }, { presample: 'first' }, 'invalid-option', 'full feedback'],
    ];
    for (const [series, options, code, words] of cases) {
      const error = refusal(() => estimate(series, { all: logGarch(options) }));
      expect(error).toContain(`${code}: `);
      expect(error).toContain(words);
    }
  });
});
