import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chiSquaredTail, createRandom, ged, normal, studentT } from '../src';

const gauss = normal.at({});
const densities = [
  gauss,
  ...[2.01, 2.5, 5, 30, 500, 1e7].map((nu) => studentT.at({ nu })),
  ...[0.1, 0.5, 1, 1.5, 6, 50, 1000].map((nu) => ged.at({ nu })),
];

function expectNear(actual, expected, tolerance = 1e-9) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * Math.max(1, Math.abs(expected)));
}

describe.each(densities.map((density) => [`${density.id} ${density.params.nu ?? ''}`, density]))(
  '%s',
  (_, density) => {
    it('has mass 1, mean 0 and variance 1', () => {
      const moments = [0, 1, 2].map((power) => density.expect((z) => z ** power));
      [1, 0, 1].forEach((expected, power) => expectNear(moments[power], expected));
      expectNear(density.absoluteMoment(2), 1, 1e-13);
    });

    it('has closed-form moments that quadrature confirms', () => {
      for (const c of [-0.99, -0.5, 0.2, 1, 1.9]) {
        const integral = density.expect((z) => Math.abs(z) ** c);
        expectNear(integral, density.absoluteMoment(c));
      }
      const integral = density.expect((z) => Math.log(z * z));
      expectNear(integral, density.meanLogSquare());
    });

    it('keeps ln E|z|^c accurate for tiny c', () => {
      expect(density.absoluteMoment(0)).toBe(1);
      for (const c of [1e-9, -1e-11, 1e-14]) {
        expectNear(Math.log(density.absoluteMoment(c)), (c * density.meanLogSquare()) / 2, 3e-16);
      }
    });

    it('has quantiles and tail means that quadrature confirms', () => {
      for (const p of [0.001, 0.025, 0.4, 0.5, 0.9]) {
        const q = density.quantile(p);
        const mass = density.expect((z) => (z <= q ? 1 : 0));
        expectNear(mass / p, 1);
        expectNear(density.expect((z) => (z <= q ? z : 0)) / p, density.tailMean(p));
      }
      expect([density.tailMean(0), density.tailMean(1)]).toEqual([-Infinity, 0]);
      expect([density.cdf(-Infinity), density.cdf(0), density.cdf(Infinity)]).toEqual([0, 0.5, 1]);
    });

    it('draws from its own distribution function', () => {
      const random = createRandom(11);
      const counts = new Array(50).fill(0);
      for (let i = 0; i < 50_000; i++) counts[Math.floor(50 * density.cdf(density.sample(random)))]++;
      const statistic = counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0);
      expect(chiSquaredTail(statistic, 49)).toBeGreaterThan(1e-4);
    });
  },
);

describe('densities', () => {
  it.each([studentT, ged])(
    '$id inverts its distribution function within the bounds for estimation',
    (family) => {
      const [{ lower, upper }] = family.parameters;
      const shapes = fc.double({ min: lower, max: upper, noNaN: true });
      const levels = fc.oneof(
        fc.double({ min: 1e-300, max: 1, noNaN: true }),
        fc.nat(999).map((k) => (k + 1) / 1000),
      );
      const inverts = (nu, p) => expectNear(family.at({ nu }).cdf(family.at({ nu }).quantile(p)) / p, 1);
      fc.assert(fc.property(shapes, levels, inverts), { numRuns: 1000 });
    },
  );

  it('give known values', () => {
    expect(-10 * studentT.at({ nu: 5 }).quantile(0.01)).toBeCloseTo(26.0646, 4);
    expectNear(studentT.at({ nu: 5 }).absoluteMoment(4), 9, 1e-13);
    expectNear(ged.at({ nu: 1 }).absoluteMoment(4), 6, 1e-13);
    expectNear(gauss.absoluteMoment(1), Math.sqrt(2 / Math.PI), 1e-14);
    expectNear(gauss.expect(Math.exp), Math.exp(0.5));
    expectNear(gauss.expect(Math.cos), Math.exp(-0.5));
  });

  it('integrate across a log singularity away from 0', () => {
    // For Laplace's law, √2 |z| is exponential, and E ln|X − 1| = −Ei(1) / e.
    const integral = ged.at({ nu: 1 }).expect((z) => Math.log(Math.abs(Math.SQRT2 * Math.abs(z) - 1)));
    expectNear(integral, -1.895117816355937 / Math.E);
  });

  it('answer Infinity for a moment that does not exist', () => {
    const t = studentT.at({ nu: 4 });
    expect([t.absoluteMoment(4), t.absoluteMoment(-1), gauss.absoluteMoment(-2)]).toEqual(
      Array(3).fill(Infinity),
    );
    for (const f of [(z) => z ** 4, (z) => z ** 6, Math.exp, (z) => 1 / Math.abs(z)])
      expect(t.expect(f)).toBe(Infinity);
  });

  it('refuse to average a function that has no expectation or gives NaN', () => {
    expect(() => studentT.at({ nu: 3 }).expect((z) => z ** 3)).toThrow(/does not exist/);
    expect(() => gauss.expect(Math.log)).toThrow(/NaN/);
  });

  it('read their own parameters from a larger record, and refuse those outside the domain', () => {
    expect(studentT.at({ omega: 1, nu: 6 }).params).toEqual({ nu: 6 });
    for (const nu of [2, NaN, Infinity, undefined]) expect(() => studentT.at({ nu })).toThrow(RangeError);
    expect(() => ged.at({ nu: 0 })).toThrow(RangeError);
    expect(() => gauss.quantile(-0.1)).toThrow(RangeError);
  });
});
