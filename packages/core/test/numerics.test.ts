import { refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LogvolError } from '../src';
import { autocorrelations, joinCovariance, outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { invertFree } from '@logvol/linalg/internal';

describe('covariance pieces', () => {
  it('weighs lagged products by Bartlett', () => {
    // Σ s² = 14, the products at lag 1 add to 8 and at lag 2 to 3.
    expect(outerProducts([Float64Array.of(1, 2, 3)], 2)[0]).toBeCloseTo(14 + (2 / 3) * 16 + (1 / 3) * 6, 12);
  });

  it('keeps a weighted sum of lagged products positive semi-definite', () => {
    const column = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(column, column, fc.nat(6), (a, b, lags) => {
        const [aa, ab, , bb] = outerProducts([Float64Array.from(a), Float64Array.from(b)], lags);
        expect(Math.min(aa, bb, aa * bb - ab * ab)).toBeGreaterThan(-1e-7);
      }),
    );
  });

  it('multiplies A M Aᵀ', () => {
    expect([...sandwich(Float64Array.of(1, 2), Float64Array.of(3, 1, 1, 2), 2)]).toEqual([15]);
  });

  it('leaves a held parameter out of the inverse, and so out of the covariance', () => {
    const matrix = invertFree(Float64Array.of(4, 9, 9, -1), 2, [1]);
    expect(joinCovariance('hessian', [{ names: ['a', 'b'], matrix }])).toEqual({
      kind: 'hessian',
      names: ['a'],
      matrix: [[0.25]],
    });
    expect(invertFree(Float64Array.of(4, 9, 9, -1), 2, [])).toBeNull();
  });
});

describe('autocorrelations', () => {
  it('keep missing rows in their place, in any unit', () => {
    for (const unit of [1, 1e-200, 1e200]) {
      const [first, second] = autocorrelations(
        [1, NaN, 2, 4, 5].map((value) => value * unit),
        2,
      );
      expect(first).toBeCloseTo(0.1, 12);
      expect(second).toBeCloseTo(0, 12);
    }
  });

  it('refuse a constant, short or infinite series', () => {
    expect(refusal(() => autocorrelations([1, 1, 1], 1))).toMatch(/^no-variation/);
    expect(refusal(() => autocorrelations([1, 2], 2))).toMatch(/^too-short/);
    expect(refusal(() => autocorrelations([1, Infinity, 2], 1))).toMatch(/^bad-value: Observation 2/);
  });
});

it('knows an error from another copy of the class, and no other error', () => {
  expect(Object.assign(new Error(), { [Symbol.for('logvol.error')]: true })).toBeInstanceOf(LogvolError);
  expect(new Error()).not.toBeInstanceOf(LogvolError);
});

it('gives the same products of four columns by the tuned loop as by the general one', () => {
  const columns = [1, 2, 3, 4, 5].map((k) =>
    Float64Array.from({ length: 11 }, (_, t) => ((t * k * k) % 7) - 3),
  );
  const five = outerProducts(columns);
  expect([...outerProducts(columns.slice(0, 4))]).toEqual([...five].filter((_, i) => i < 20 && i % 5 < 4));
});
