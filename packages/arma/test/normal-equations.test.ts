import { leastSquares } from '@logvol/linalg';
import { expect, it } from 'vitest';
import { largestGap } from '#testing';
import { byNormalEquations } from '../src/normal-equations';

const wave = (phase) => Float64Array.from({ length: 3000 }, (_, t) => Math.sin(phase * (t + 1) ** 2));
const wave1 = wave(1);
const design = (own) => [
  wave1,
  wave(2),
  wave(3).map((value) => 1e6 * value),
  wave(4).map((value, t) => wave1[t] + own * value),
];
const y = wave(0.3).map((value, t) => value + wave1[t]);

it.each([1, 0.1, 0.02])('agrees with QR where a column keeps %d of its size to itself', (own) => {
  const columns = design(own);
  expect(largestGap(byNormalEquations(columns, y), leastSquares(columns, y).coefficients)).toBeLessThan(
    1e-12,
  );
});

it.each([1e-3, 1e-7, 0])('leaves a column that keeps only %d to QR', (own) => {
  expect(byNormalEquations(design(own), y)).toBeNull();
});
