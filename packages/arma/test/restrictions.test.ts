import { createRandom } from '@logvol/distributions';
import { expect, test } from 'vitest';
import { fitArma } from '../src';

const random = createRandom(5);
const y = new Float64Array(800);
for (let t = 1; t < y.length; t++) y[t] = 30 + 0.6 * y[t - 1] + 100 * (random.uniform() - 0.5);

test('with ar1 fixed, mu is the mean of what is left', () => {
  const fit = fitArma(y, { ar: 1, fix: { ar1: 0.3 } });
  const mean = y.slice(1).reduce((sum, value, t) => sum + value - 0.3 * y[t], 0) / (y.length - 1);
  expect(fit.params.mu).toBeCloseTo(mean, 6);
  expect(fit.standardErrors).toEqual({ mu: expect.any(Number), ar1: null });
  expect(fit.warnings).toEqual([]);
});

test('with mu on its bound, ar1 is the regression through that point', () => {
  const fit = fitArma(y, { ar: 1, bounds: { mu: [null, 0.1] } });
  const sum = (term) => y.slice(1).reduce((total, value, t) => total + term(value, y[t]), 0);
  expect(fit.params.mu).toBe(0.1);
  expect(fit.params.ar1).toBeCloseTo(sum((now, past) => (now - 0.1) * past) / sum((_, past) => past ** 2), 7);
  expect(fit.warnings.map(({ code }) => code)).toEqual(['boundary']);
});

test('a parameter that the fit lacks is refused', () => {
  expect(() => fitArma(y, { ar: 1, fix: { ma1: 0 } })).toThrow('names ma1');
});
