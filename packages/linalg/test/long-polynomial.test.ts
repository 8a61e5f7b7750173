import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dominantRoot, polynomialRoots } from '../src';

it('finds the largest root of a long polynomial where the companion matrix has it', () => {
  const coefficients = (min) => fc.array(fc.integer({ min, max: 100 }), { minLength: 25, maxLength: 60 });
  fc.assert(
    fc.property(fc.oneof(coefficients(-100), coefficients(0)), (whole) => {
      const c = whole.map((value, i) => (value + 0.1 * Math.sin(i + 1) ** 2) / 500);
      const [{ re, im }] = polynomialRoots(c);
      expect(dominantRoot(c)).toBeCloseTo(Math.hypot(re, im), 8);
    }),
  );
});
