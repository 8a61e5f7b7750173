import { describe, expect, it } from 'vitest';
import { chiSquaredTail, ged, normalQuantile, normalTail, studentT, studentTail } from '../src';
import reference from './fixtures/reference.json';

const functions = {
  normalTail,
  normalQuantile,
  chiSquaredTail,
  studentTail,
  tLogPdf: (z, nu) => studentT.at({ nu }).logPdf(z),
  tQuantile: (p, nu) => studentT.at({ nu }).quantile(p),
  gedPdf: (z, nu) => Math.exp(ged.at({ nu }).logPdf(z)),
  gedQuantile: (p, nu) => ged.at({ nu }).quantile(p),
};

describe('against R', () => {
  it.each(Object.keys(functions))('%s agrees to ten digits, far into the tails', (name) => {
    for (const row of reference[name]) {
      const error = Math.abs(functions[name](...row.slice(0, -1)) / row.at(-1) - 1);
      expect(error, `at ${row}`).toBeLessThan(1e-10);
    }
  });
});

describe('tail probabilities', () => {
  it('reach 0 and 1 at the ends', () => {
    for (const tail of [
      normalTail,
      (x) => chiSquaredTail(x, 3),
      ...[4, 1e7].map((df) => (x) => studentTail(x, df)),
    ]) {
      expect([tail(-Infinity), tail(1e300), tail(Infinity)]).toEqual([1, 0, 0]);
    }
    expect([0, 0.5, 1].map((p) => normalQuantile(p))).toEqual([-Infinity, 0, Infinity]);
  });

  it('refuse NaN and impossible degrees of freedom', () => {
    expect(() => normalTail(NaN)).toThrow(RangeError);
    expect(() => chiSquaredTail(NaN, 2)).toThrow(RangeError);
    expect(() => chiSquaredTail(1, 0)).toThrow(RangeError);
    expect(() => studentTail(1, -1)).toThrow(RangeError);
    expect(() => normalQuantile(1.1)).toThrow(RangeError);
  });
});

describe('the normal tail', () => {
  it('has the digits of the incomplete gamma function, on and between its nodes', () => {
    for (let x = 0; x < 37; x += 1 / 96) {
      const error = Math.abs((2 * normalTail(x)) / chiSquaredTail(x * x, 1) - 1);
      expect(error, `at ${x}`).toBeLessThan(3e-14 + 5e-16 * x * x);
    }
    expect(normalTail(0)).toBe(0.5);
  });
});
