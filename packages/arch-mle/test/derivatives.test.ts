import { derivativeGaps, largestGap } from '#testing';
import { readSample } from '@logvol/core/internal/data';
import { thetaOf } from '@logvol/core/internal/likelihood';
import { likelihoodProblem } from '@logvol/core/internal/model';
import { specificationOf } from '@logvol/core/internal/process';
import { outerProducts } from '@logvol/core/internal/statistics';
import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { egarch, garch, gjr, gumbelGarch } from '../src';

const random = createRandom(1);
const x = { load: new Float64Array(300).map(() => random.uniform()) };
const draw = (seed) =>
  garch()
    .withParams({ omega: 0.1, alpha1: 0.15, beta1: 0.75 })
    .simulate({ length: 300, seed, zeroShare: 0.05 }).returns;
const point = {
  mu: 0.05,
  ar1: 0.2,
  ma1: -0.1,
  pull: 0.1,
  'meanX[load]': 0.1,
  omega: 0.1,
  alpha1: 0.1,
  alpha2: 0.04,
  gamma1: 0.06,
  gamma2: -0.02,
  beta1: 0.5,
  beta2: 0.2,
  eqwma5: 0.05,
  'x[load]': 0.1,
  skew: -0.2,
};
const own = {
  id: 'own',
  lags: 1,
  parameters: [{ name: 'pull', start: 0 }],
  value: (p, past) => Math.tanh(p.pull * past.return(1)),
};

function setUp(model, options, returns) {
  const { search, unknowns, general } = likelihoodProblem(
    specificationOf(model(options)),
    readSample(returns, { x }, ['load']),
  );
  const theta = thetaOf(unknowns, { ...point, nu: options.dist === 'ged' ? 1.4 : 6 });
  return {
    unknowns,
    theta,
    names: unknowns.map(({ name }) => name),
    likelihood: general(),
    tuned: search.tuned(unknowns),
  };
}

describe.each([garch, gjr, egarch, gumbelGarch].map((model) => [model().descriptor.name, model]))(
  'the likelihood of %s',
  (_, model) => {
    const dists = !model().descriptor.options.dist ? [undefined] : ['normal', 't', 'ged', 'skew-t'];
    const options = fc
      .tuple(
        fc.record({
          dist: fc.constantFrom(...dists),
          arch: fc.constantFrom(1, 2),
          garch: fc.constantFrom(0, 1, 2),
          zeros: fc.constantFrom('keep', 'missing'),
          skip: fc.constantFrom(0, 7),
        }),
        fc.constantFrom(
          {},
          { presample: 'first5' },
          { mean: 'constant', presample: 'first5' },
          { mean: 'constant' },
          { ar: 1, ma: 1, meanX: 'load' },
          { meanX: 'load' },
          { mean: own },
        ),
        fc.constantFrom({}, { x: 'load', eqwma: 5 }),
      )
      .map((parts) => Object.assign({}, ...parts));

    it('has the derivatives of its value, scores that add up to them, and the value that the recursion gives', () => {
      fc.assert(
        fc.property(options, fc.nat(), (chosen, seed) => {
          const returns = draw(seed).map((value, t) =>
            t === 40 ? NaN : value === 0 && chosen.mean === own ? 0.3 : value,
          );
          const { theta, names, likelihood } = setUp(model, chosen, returns);
          const exact = [...theta.keys()].filter(
            (a) => a >= likelihood.meanSize && !likelihood.inexact.includes(a),
          );
          const gaps = derivativeGaps((...args) => likelihood.evaluate(...args), theta, exact);
          expect(gaps.gradient).toBeLessThan(1e-5);
          expect(gaps.hessian).toBeLessThan(1e-4);

          const gradient = new Float64Array(theta.length);
          const value = likelihood.evaluate(theta, gradient);
          const sums = likelihood
            .scores(theta)
            .map((score) => -score.reduce((a, b) => a + b) / likelihood.count);
          expect(largestGap(sums, gradient)).toBeLessThan(1e-10);

          const process = model(chosen).withParams(
            Object.fromEntries(names.map((name, a) => [name, theta[a]])),
          );
          const { z, sigma } = process.filter(returns, { x });
          const total = z.reduce(
            (sum, v, t) => (Number.isNaN(v) ? sum : sum + process.density.logPdf(v) - Math.log(sigma[t])),
            0,
          );
          expect(-value * likelihood.count).toBeCloseTo(total, 7);
        }),
        { numRuns: 60 },
      );
    });
  },
);

describe.each([
  [garch, 'normal'],
  [garch, 't'],
  [gjr, 'normal'],
  [gjr, 't'],
  [egarch, 'normal'],
])('the tuned likelihood %#', (model, dist) => {
  it(`gives what the general one does for ${model().descriptor.name} with ${dist} shocks`, () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 0.5, 0.75, 0.85), (seed, beta1) => {
        const returns = draw(seed).map((value) => 3 * value);
        const { tuned: own, theta, names, likelihood } = setUp(model, { dist }, returns);
        theta[names.indexOf('beta1')] = beta1;
        const [tuned, general] = [own, likelihood].map((each) => {
          const [gradient, hessian] = [new Float64Array(theta.length), new Float64Array(theta.length ** 2)];
          return [
            each.evaluate(theta, gradient, hessian),
            ...gradient,
            ...hessian,
            ...each.sigma(theta),
            ...each.scores(theta).flatMap((s) => [...s]),
            ...(each.scoreProducts?.(theta) ?? outerProducts(each.scores(theta))),
          ];
        });
        const relative = (values) => values.map((value, i) => value / Math.max(1, Math.abs(general[i])));
        expect(largestGap(relative(tuned), relative(general))).toBeLessThan(1e-11);
      }),
      { numRuns: 15 },
    );
  });
});

it.each([
  [gjr, { omega: 0.01, gamma1: -5 }],
  [egarch, { omega: 400, beta1: 0.9 }],
])('has no tuned likelihood where a variance is out of range (%#)', (model, params) => {
  const { tuned, unknowns } = setUp(model, {}, draw(1));
  expect(tuned.evaluate(thetaOf(unknowns, params))).toBeNaN();
});

it.each([
  [garch, 1, 0],
  [garch, 2, 0],
  [gjr, 2, 0],
  [gjr, 2, 2],
])(
  'has the whole Hessian of a linear mean, also where no term carries the state (%#)',
  (model, arch, order) => {
    const { theta, likelihood } = setUp(
      model,
      { arch, garch: order, ar: 1, meanX: 'load', dist: 't' },
      draw(3),
    );
    const gaps = derivativeGaps((...args) => likelihood.evaluate(...args), theta);
    expect(likelihood.meanSize).toBe(0);
    expect(gaps.gradient).toBeLessThan(1e-5);
    expect(gaps.hessian).toBeLessThan(1e-4);
  },
);
