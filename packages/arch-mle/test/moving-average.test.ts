import { largestGap } from '#testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { movingAverage } from '../src/squares/moving-average';

const covariancesOf = (theta, variance) =>
  [1, ...theta].map((_, lag, all) => variance * all.reduce((sum, v, i) => sum + v * (all[i + lag] ?? 0), 0));

it('recovers any invertible moving average from its autocovariances', () => {
  const root = fc.integer({ min: -90, max: 90 }).map((value) => value / 100);
  fc.assert(
    fc.property(fc.array(root, { maxLength: 3 }), fc.constantFrom(1e-8, 1, 1e8), (roots, variance) => {
      const [, ...theta] = roots.reduce(
        (poly, r) => [...poly, 0].map((v, i) => v - r * (poly[i - 1] ?? 0)),
        [1],
      );
      expect(largestGap([1, ...movingAverage(covariancesOf(theta, variance))], [1, ...theta])).toBeLessThan(
        1e-7,
      );
    }),
  );
});

it('solves beside a unit root, and picks the invertible of two solutions', () => {
  expect(movingAverage(covariancesOf([-0.9999], 1))[0]).toBeCloseTo(-0.9999, 9);
  expect(movingAverage(covariancesOf([2], 1))[0]).toBeCloseTo(0.5, 12);
});

it.each([[[1, 0.5001]], [[1, -0.7]], [[1, 0.2, 0.7]], [[0, 0]], [[1, NaN]]])(
  'finds none for %j',
  (covariances) => {
    expect(movingAverage(covariances)).toBeNull();
  },
);
