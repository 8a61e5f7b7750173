import { outerProducts } from '@logvol/core/internal/statistics';
import { createRandom } from '@logvol/distributions';
import { dominantRoot } from '@logvol/linalg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromPartials, inCoordinates, toPartials } from '../src/search/coordinates';
import { createCriterion } from '../src/criterion/criterion';
import { FirstOrderCriterion } from '../src/criterion/first-order-criterion';
import { regionOf } from '../src/search/region';
import { GeneralCriterion } from '../src/criterion/general-criterion';

function series(seed, length, missing) {
  const random = createRandom(seed);
  return new Float64Array(length).map(() => (random.uniform() < missing ? NaN : random.normal()));
}
const count = (y) => y.filter((value) => !Number.isNaN(value)).length;

function derivatives(evaluate, theta) {
  const gradient = new Float64Array(theta.length);
  const hessian = new Float64Array(theta.length ** 2);
  return { value: evaluate(theta, gradient, hessian), gradient, hessian };
}

function expectExactDerivatives(evaluate, theta) {
  const { gradient, hessian } = derivatives(evaluate, theta);
  theta.forEach((value, a) => {
    const [up, down] = [1e-6, -1e-6].map((step) => derivatives(evaluate, theta.with(a, value + step)));
    expect(gradient[a]).toBeCloseTo((up.value - down.value) / 2e-6, 6);
    theta.forEach((_, b) =>
      expect(hessian[a * theta.length + b]).toBeCloseTo((up.gradient[b] - down.gradient[b]) / 2e-6, 5),
    );
  });
}

const share = fc.constantFrom(0, 0.05, 0.5);

describe('the least-squares criterion', () => {
  it('has the derivatives of its value, through missing rows, weights, columns and a curve', () => {
    fc.assert(
      fc.property(fc.nat(), share, (seed, missing) => {
        const y = series(seed, 120, missing);
        const x = series(seed + 1, 120, 0);
        const criterion = new GeneralCriterion(
          {
            y,
            before: Float64Array.of(0.3, -0.2),
            lagTerms: [
              { lag: 1, onY: 1, onF: 0 },
              { lag: 3, onY: 1, onF: -1 },
              { lag: 2, onY: 0, onF: 1 },
              {
                lag: 1,
                onY: 1,
                onF: 0,
                offset: 0.7,
                weights: { values: x.map((v) => +(v < 0)), before: 0.5 },
              },
            ],
            columns: [x],
            curve: {
              size: 1,
              values: ([l]) => x.map((v) => Math.sin(l * v)),
              slopes: ([l]) => [x.map((v) => v * Math.cos(l * v))],
              curvature: ([l], w) =>
                Float64Array.of(x.reduce((s, v, t) => s - w[t] * v * v * Math.sin(l * v), 0)),
            },
          },
          count(y),
        );
        expectExactDerivatives(
          (...args) => criterion.evaluate(...args),
          Float64Array.of(0.1, 0.2, 0.15, 0.4, -0.1, 0.3, 0.6),
        );
      }),
      { numRuns: 20 },
    );
  });

  it.each([
    ['f', { onY: 0, onF: 1 }, undefined],
    ['f, after a presample', { onY: 0, onF: 1 }, Float64Array.of(0.4, -0.7)],
    ['the residual, after a presample', { onY: 1, onF: -1 }, Float64Array.of(1.3)],
  ])(
    'is the same by the tuned first-order kernel as by the general one, with a lag of %s',
    (_, second, before) => {
      fc.assert(
        fc.property(
          fc.nat(),
          share,
          fc.double({ min: -0.9, max: 0.88, noNaN: true }),
          (seed, missing, beta) => {
            const y = series(seed, 400, missing);
            const lagTerms = [
              { lag: 1, onY: 1, onF: 0 },
              { lag: 1, ...second },
            ];
            const design = { y, before, lagTerms, columns: [] };
            const theta = Float64Array.of(0.05, 0.1, beta);
            const [tuned, general] = [createCriterion(design), new GeneralCriterion(design, count(y))].map(
              (criterion) => {
                const { value, gradient, hessian } = derivatives(
                  (...args) => criterion.evaluate(...args),
                  theta,
                );
                const line = criterion.linearize(theta);
                return [
                  value,
                  ...gradient,
                  ...hessian,
                  ...line.fitted,
                  ...line.derivatives.flatMap((d) => [...d]),
                ];
              },
            );
            expect(Math.max(...tuned.map((value, i) => Math.abs(value - general[i])))).toBeLessThan(1e-9);
          },
        ),
      );
    },
  );
});

it('gives the products of first-order scores without their arrays', () => {
  const y = series(3, 300, 0.2);
  const beside = series(4, 300, 0).map((value, t) => (Number.isNaN(y[t]) ? 0 : value));
  const theta = Float64Array.of(0.05, 0.1, 0.8);
  const criterion = new FirstOrderCriterion(y, count(y), 0.6);
  const { fitted, derivatives } = criterion.linearize(theta);
  const scores = derivatives.map((d) => d.map((value, t) => value * (y[t] - fitted[t]) || 0));
  const expected = outerProducts([...scores, beside]);
  criterion.scoreProducts(theta, beside).forEach((sum, i) => expect(sum).toBeCloseTo(expected[i], 8));
});

describe('partial autocorrelations as coordinates', () => {
  it('cover invertible polynomials only, and map back', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -95, max: 95 }), { minLength: 1, maxLength: 5 }), (percents) => {
        const partials = percents.map((value) => value / 100);
        const beta = fromPartials(partials, 0.9);
        expect(dominantRoot(beta)).toBeLessThan(0.9);
        toPartials(beta, 0.9).forEach((value, j) => expect(value).toBeCloseTo(partials[j], 8));
      }),
    );
  });

  it('carry exact derivatives', () => {
    const y = series(1, 200, 0.1);
    const lagTerms = [{ lag: 1, onY: 1, onF: 0 }, ...[1, 2, 3].map((lag) => ({ lag, onY: 0, onF: 1 }))];
    const criterion = new GeneralCriterion({ y, lagTerms, columns: [] }, count(y));
    const toTheta = (v) => Float64Array.of(v[0], v[1], ...fromPartials([...v.subarray(2)], 0.99));
    const evaluate = inCoordinates((...args) => criterion.evaluate(...args), toTheta, [2, 3, 4]);
    expectExactDerivatives(evaluate, Float64Array.of(0.1, 0.1, 0.5, -0.3, 0.2));
  });
});

it.each([0, 1, 4])('has exact derivatives in the long-run gains, with %i columns', (columns) => {
  const y = series(2, 4000, 0.1);
  const theta = Float64Array.of(0.01, 0.05, 0.93, 0.02, -0.01, 0.01, 0.03).slice(0, 3 + columns);
  const criterion = createCriterion({
    y,
    lagTerms: [
      { lag: 1, onY: 1, onF: 0 },
      { lag: 1, onY: 0, onF: 1 },
    ],
    columns: Array.from({ length: columns }, (_, j) => series(3 + j, 4000, 0)),
  });
  const region = regionOf(criterion, { indices: [2], lags: [1], sign: 1 }, theta);
  expect(region.fromTheta(theta)[2]).toBeCloseTo(Math.log(0.07), 12);
  expectExactDerivatives(region.evaluate, region.fromTheta(theta));
});

it('fits what its equation gives row by row, for any lag terms', () => {
  const term = fc.record({
    lag: fc.integer({ min: 1, max: 4 }),
    onY: fc.constantFrom(0, 1),
    onF: fc.constantFrom(-1, 0, 1),
    offset: fc.constantFrom(0, 0.7),
    weights: fc.constantFrom(undefined, { values: series(9, 40, 0), before: 0.5 }),
  });
  fc.assert(
    fc.property(fc.nat(), share, fc.array(term, { maxLength: 6 }), (seed, missing, lagTerms) => {
      const y = series(seed, 40, missing);
      const before = Float64Array.of(0.3, -0.2);
      const theta = series(seed + 1, 1 + lagTerms.length, 0).map((value) => value / 10);
      const f = [];
      const pastF = (s) => (s < 0 ? (before.at(s) ?? 0) : f[s]);
      const pastY = (s) => (s < 0 || Number.isNaN(y[s]) ? pastF(s) : y[s]);
      for (let t = 0; t < y.length; t++) {
        f[t] = lagTerms.reduce((sum, { lag, onY, onF, offset, weights }, a) => {
          const weight = weights ? (weights.values[t - lag] ?? weights.before) : 1;
          return sum + theta[1 + a] * weight * (onY * pastY(t - lag) + onF * pastF(t - lag) + offset);
        }, theta[0]);
      }
      const criterion = new GeneralCriterion({ y, before, lagTerms, columns: [] }, count(y));
      expectExactDerivatives((...args) => criterion.evaluate(...args), theta);
      criterion.fitted(theta).forEach((value, t) => expect(value).toBeCloseTo(f[t], 12));
    }),
    { numRuns: 40, seed: 1 },
  );
});
