import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createRandom, defineDensity, gumbel, normal, skewT, studentT } from '../src';

const own = (logPdf, rest = {}) => defineDensity({ id: 'own', parameters: [], logPdf, ...rest });
const ownT = own((z, params) => studentT.at(params).logPdf(z), { parameters: studentT.parameters });
const uniform = own((z) => (Math.abs(z) < Math.sqrt(3) ? -Math.log(12) / 2 : -Infinity)).at({});
const exponential = own((z) => (z > -1 ? -z - 1 : -Infinity)).at({});
const spread = Math.sqrt(Math.E * (Math.E - 1));
const lognormal = own((z) => {
  const log = Math.log(z * spread + Math.sqrt(Math.E));
  return normal.at({}).logPdf(log) - log + Math.log(spread);
}).at({});

describe.each([
  ['gumbel', gumbel.at({})],
  ...[
    [2.5, 0.5],
    [5, -0.3],
    [30, 0.99],
    [4, -0.99],
  ].map(([nu, skew]) => [`skew-t(${nu}, ${skew})`, skewT.at({ nu, skew })]),
  ["a user's t", ownT.at({ nu: 3 })],
  ["a user's uniform", uniform],
  ["a user's exponential", exponential],
  ["a user's lognormal", lognormal],
])('%s', (_, density) => {
  it('has mass 1, mean 0, variance 1 and the moments that quadrature gives', () => {
    [1, 0, 1].forEach((wanted, k) => expect(density.expect((z) => z ** k)).toBeCloseTo(wanted, 7));
    expect(density.absoluteMoment(1)).toBeCloseTo(density.expect(Math.abs), 8);
    expect(density.negativeShare()).toBeCloseTo(
      density.expect((z) => (z < 0 ? z * z : 0)),
      8,
    );
  });

  it.each([0.001, 0.05, 0.4, 0.7, 0.999])('has a quantile, cdf and tail mean that agree at %d', (p) => {
    const q = density.quantile(p);
    expect(density.cdf(q)).toBeCloseTo(p, 11);
    expect(density.expect((z) => Number(z <= q))).toBeCloseTo(p, 8);
    expect(density.tailMean(p) * p).toBeCloseTo(
      density.expect((z) => (z <= q ? z : 0)),
      8,
    );
  });

  it('draws from its own law', () => {
    const random = createRandom(3);
    const draws = Float64Array.from({ length: 40_000 }, () => density.sample(random));
    for (const p of [0.01, 0.2, 0.5, 0.8, 0.99]) {
      const q = density.quantile(p);
      const share = draws.filter((z) => z <= q).length / draws.length;
      expect(Math.abs(share - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / draws.length));
    }
  });
});

describe('skewT', () => {
  it('is the t without skew, and its own mirror image with the opposite skew', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(2.01, 500), between(-0.99, 0.99), between(-9, 9), (nu, skew, z) => {
        const [one, mirror] = [skew, -skew].map((value) => skewT.at({ nu, skew: value }));
        expect(skewT.at({ nu, skew: 0 }).logPdf(z)).toBeCloseTo(studentT.at({ nu }).logPdf(z), 11);
        expect(one.cdf(z) + mirror.cdf(-z)).toBeCloseTo(1, 11);
        expect(one.negativeShare() + mirror.negativeShare()).toBeCloseTo(1, 11);
      }),
    );
  });

  it('leans left under a negative skew, and has no moment of order nu', () => {
    const density = skewT.at({ nu: 5, skew: -0.3 });
    expect(density.expect((z) => z ** 3)).toBeLessThan(-1);
    expect(density.absoluteMoment(5)).toBe(Infinity);
  });
});

it('gives the Gumbel law its skewness of 12 √6 ζ(3) / π³ and kurtosis of 5.4', () => {
  expect(gumbel.at({}).expect((z) => z ** 3)).toBeCloseTo(
    (12 * Math.sqrt(6) * 1.2020569031596) / Math.PI ** 3,
    8,
  );
  expect(gumbel.at({}).absoluteMoment(4)).toBeCloseTo(5.4, 8);
});

describe('defineDensity', () => {
  it('recovers closed forms from the log density alone', () => {
    const [found, wanted] = [ownT, studentT].map((family) => family.at({ nu: 4 }));
    expect(found.quantile(1e-6)).toBeCloseTo(wanted.quantile(1e-6), 7);
    expect(found.tailMean(0.01)).toBeCloseTo(wanted.tailMean(0.01), 7);
    expect(found.meanLogSquare()).toBeCloseTo(wanted.meanLogSquare(), 8);
    expect(exponential.quantile(0.5)).toBeCloseTo(Math.LN2 - 1, 10);
    for (const p of [1e-5, 0.01, 0.3, 0.77, 0.9999]) {
      expect(wanted.cdf(found.sample({ uniform: () => p }))).toBeCloseTo(p, 8);
    }
  });

  it('uses the functions that it is given', () => {
    const density = own(normal.at({}).logPdf, { cdf: () => 0.25, quantile: () => 7 }).at({});
    expect([density.cdf(0), density.quantile(0.5), density.sample(createRandom(1))]).toEqual([0.25, 7, 7]);
  });

  it('refuses a wrong mass, mean or variance at the start values', () => {
    const { logPdf } = normal.at({});
    expect(() => own((z) => logPdf(z) + 0.01)).toThrow(/total mass of 1.01/);
    expect(() => own((z) => logPdf(z - 0.1))).toThrow(/mean of 0.1/);
    expect(() => own((z) => logPdf(z / 2) - Math.LN2)).toThrow(/variance of 4/);
    expect(() => own(() => NaN)).toThrow(RangeError);
    expect(() => own(logPdf, { parameters: [{ name: 'a', start: 2, lower: 0, upper: 1 }] })).toThrow(
      RangeError,
    );
  });

  it('refuses other members once they are used for more than a likelihood', () => {
    const parameters = [{ name: 'shift', start: 0, lower: -1, upper: 1 }];
    const density = own((z, { shift }) => normal.at({}).logPdf(z - shift), { parameters }).at({ shift: 0.5 });
    expect(density.negativeShare()).toBeLessThan(0.5);
    expect(() => density.quantile(0.1)).toThrow(RangeError);
    expect(() => density.sample(createRandom(1))).toThrow(RangeError);
  });
});
