import { describe, expect, it } from 'vitest';
import { numericGradient, numericHessian } from '../src';
import { arma, rescaled } from './problems';

describe('numeric derivatives', () => {
  it.each([
    ['inside the bounds', [0, 0.9, 0.7], [1, 1, 1]],
    ['on a bound', [0.01, 0.9999, 0.95], [1, 1, 1]],
    ['in far-apart units', [0, 0.9, 0.7], [1e-9, 1e8, 1e-4]],
  ])('match the analytic ones %s', (_, start, units) => {
    const problem = rescaled({ ...arma(1, 500, 0.1, 0.8), start }, units);
    const x = Float64Array.from(problem.start);
    const [gradient, hessian] = [new Float64Array(3), new Float64Array(9)];
    problem.evaluate(x, gradient, hessian);
    const size = (i: number) => Math.sqrt(hessian[4 * i]);

    const slopes = numericGradient(problem, x) ?? [];
    gradient.forEach((exact, i) => expect(Math.abs(slopes[i] - exact) / size(i)).toBeLessThan(1e-7));
    for (const derivatives of [0, 1] as const) {
      const curves = numericHessian({ ...problem, derivatives }, x) ?? [];
      hessian.forEach((exact, k) => {
        expect(Math.abs(curves[k] - exact) / size(k % 3) / size(Math.floor(k / 3))).toBeLessThan(1e-5);
      });
    }
  });

  it('are one-sided beside an undefined region, and null inside it', () => {
    const objective = {
      derivatives: 0 as const,
      evaluate: ([x]: Float64Array) => (x > 1 ? NaN : Math.exp(x)),
    };
    expect(numericGradient(objective, [1])?.[0]).toBeCloseTo(Math.E, 7);
    expect([numericGradient(objective, [2]), numericHessian(objective, [2])]).toEqual([null, null]);
    expect(() => numericGradient({ ...objective, upper: [1] }, [2])).toThrow(RangeError);
  });
});
