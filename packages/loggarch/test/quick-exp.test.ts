import { expect, it } from 'vitest';
import { quickExp } from '../src/arma-method/quick-exp';

it('is within two units in the last place of Math.exp, on both sides of every step of its table', () => {
  let worst = 0;
  for (let i = -9 * 1024; i <= 9 * 1024; i++) {
    for (const x of [i / 1024 - 1e-15, i / 1024, i / 1024 + 3.7e-4]) {
      const exact = Math.exp(x);
      const unit = 2 ** Math.floor(Math.log2(exact)) * Number.EPSILON;
      worst = Math.max(worst, Math.abs(quickExp(x) - exact) / unit);
    }
  }
  expect(worst).toBeLessThanOrEqual(2);
});

it.each([0, -0, 5e-324, NaN, Infinity, -Infinity, 709, 710, -745, -746, 2 ** 32])(
  'is Math.exp at %d',
  (x) => {
    expect(quickExp(x)).toBe(Math.exp(x));
  },
);
