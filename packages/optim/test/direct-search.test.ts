import { describe, expect, it } from 'vitest';
import { alternatingSearch, gridSearch, newton, randomSearch, type Problem } from '../src';
import { arma, bowl, disc, linear, rescaled, rosenbrock } from './problems';

const near = (values: number[], digits = 5) => values.map((value) => expect.closeTo(value, digits));

describe.each([gridSearch, randomSearch, alternatingSearch].map((make) => ({ make, id: make().id })))(
  '$id search',
  ({ make }) => {
    function solve(problem: Problem, options = {}) {
      const minimum = make(options).minimize(problem);
      expect(minimum).toMatchObject({ status: 'converged', converged: true });
      expect(minimum.gradientNorm).toBeLessThanOrEqual(1e-7);
      return [...minimum.x];
    }

    it('travels beyond its first box, in any units', () => {
      const [x, y] = solve(rescaled(bowl([30, -2], [1, 1]), [1e-12, 1e3]));
      expect([x / 1e-12, y / 1e3]).toEqual(near([30, -2]));
    });

    it('follows a curved valley', () => expect(solve(rosenbrock)).toEqual(near([1, 1])));

    it('agrees with Newton on a least-squares fit', () => {
      const problem = { ...arma(1, 500, 0.1, 0.8), start: [0, 0.9, 0.7] };
      expect(make().minimize(problem).value).toBeCloseTo(newton().minimize(problem).value, 9);
    });

    it('respects bounds, fixed coordinates and constraints', () => {
      const boxed = {
        ...bowl([2, 2, 0.3], [0, 0, 0]),
        lower: [-1, 0.5, -Infinity],
        upper: [1, 0.5, Infinity],
      };
      expect(solve(boxed)).toEqual([1, 0.5, expect.closeTo(0.3, 5)]);
      expect(solve({ ...bowl([3, 4], [5, -5]), constraints: [disc(1)] })).toEqual(near([0.6, 0.8]));
      expect(solve({ ...bowl([1, 0.6], [0, 0]), constraints: [linear([-1, -1], 1)] })).toEqual(
        near([0.7, 0.3]),
      );
    });

    it('finds the deeper of two wells, and hands it over for a polish', () => {
      const wells: Problem = {
        start: [1],
        lower: [-2],
        upper: [2],
        derivatives: 0,
        evaluate: ([x]) => (x * x - 1) ** 2 + (x + 1) ** 2 / 10,
      };
      expect(newton().minimize(wells).x[0]).toBeGreaterThan(0);
      expect(solve(wells, { polish: newton() })).toEqual(near([-1]));
    });

    it('does not claim convergence when cut short, stopped or without values', () => {
      expect(make({ maxEvaluations: 30 }).minimize(rosenbrock).status).toBe('max-iterations');
      expect(make().minimize({ ...rosenbrock, stop: () => true }).status).toBe('stopped');
      expect(make().minimize({ ...rosenbrock, evaluate: () => NaN }).status).toBe('bad-start');
      expect(make().minimize({ ...rosenbrock, constraints: [linear([0, 0], -1)] }).status).toBe('infeasible');
    });

    it('counts every evaluation', () => {
      let calls = 0;
      const evaluate = (x, g, h) => (calls++, rosenbrock.evaluate(x, g, h));
      expect(make({ polish: newton() }).minimize({ ...rosenbrock, evaluate }).evaluations).toBe(calls);
    });
  },
);

it('repeats a random search from its seed', () => {
  const search = randomSearch({ seed: 5, maxIterations: 2 });
  expect(search.minimize(rosenbrock)).toEqual(search.minimize(rosenbrock));
  expect(search.minimize(rosenbrock).x).not.toEqual(
    randomSearch({ seed: 6, maxIterations: 2 }).minimize(rosenbrock).x,
  );
});

it('gets off a saddle with a block, and does not call it a minimum without', () => {
  const saddle: Problem = {
    start: [0, 0],
    lower: [-1, -1],
    upper: [1, 1],
    derivatives: 0,
    evaluate: ([x, y]) => x * y,
  };
  expect(alternatingSearch().minimize(saddle).status).toBe('stalled');
  expect(alternatingSearch({ blocks: [[0, 1]] }).minimize(saddle)).toMatchObject({
    converged: true,
    value: -1,
  });
});

it('refuses options that make no sense', () => {
  expect(() => gridSearch({ points: 2 })).toThrow(RangeError);
  expect(() => randomSearch({ draws: 0 })).toThrow(RangeError);
  expect(() => randomSearch({ seed: 0.5 })).toThrow(RangeError);
  expect(() => alternatingSearch({ blocks: [[2]] }).minimize(rosenbrock)).toThrow(RangeError);
});
