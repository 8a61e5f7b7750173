import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newton, quasiNewton, type Problem } from '../src';
import { arma, normals, rescaled, rosenbrock } from './problems';

const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

/** A function of one variable, from its value and two derivatives. */
const line = (start: number, at: (x: number) => number[], bounds = {}): Omit<Problem, 'derivatives'> => ({
  start: [start],
  ...bounds,
  evaluate([x], gradient, hessian) {
    const [value, slope, curvature] = at(x);
    gradient?.set([slope]);
    hessian?.set([curvature]);
    return value;
  },
});

describe.each(
  [newton, quasiNewton].flatMap((make) =>
    ([2, 1, 0] as const).map((derivatives) => ({ make, derivatives, id: make().id })),
  ),
)('$id given $derivatives derivatives', ({ make, derivatives }) => {
  const minimize = (problem: Omit<Problem, 'derivatives'>, options = {}) =>
    make(options).minimize({ ...problem, derivatives });
  function solve(problem: Omit<Problem, 'derivatives'>) {
    const minimum = minimize(problem);
    expect(minimum).toMatchObject({ status: 'converged', converged: true });
    return minimum;
  }

  it("finds Rosenbrock's minimum from any start, in any units", () => {
    const coordinate = fc.integer({ min: -50, max: 50 }).map((v) => v / 10);
    const unit = fc.integer({ min: -9, max: 9 }).map((power) => 10 ** power);
    fc.assert(
      fc.property(fc.tuple(coordinate, coordinate), fc.tuple(unit, unit), (start, units) => {
        const { x } = solve(rescaled({ ...rosenbrock, start }, units));
        expect([x[0] / units[0], x[1] / units[1]]).toEqual(near([1, 1]));
      }),
    );
  });

  it('meets the optimality conditions of a quadratic on a box, and never leaves the box', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), fc.boolean(), (seed, n, convex) => {
        const draw = normals(seed);
        const vector = () => Array.from({ length: n }, draw);
        const dot = (u: ArrayLike<number>, v: number[]) => v.reduce((sum, value, i) => sum + value * u[i], 0);
        const [root, b] = [Array.from({ length: n }, vector), vector()];
        const a = root.map((u, i) => root.map((v, j) => (convex ? dot(u, v) : u[j] + v[i])));
        const slopes = (x: Float64Array) => a.map((row, i) => dot(x, row) + b[i]);
        let outside = false;
        const { x, atBound } = solve({
          start: vector(),
          lower: b.map(() => -1),
          upper: b.map(() => 1),
          evaluate(at, gradient, hessian) {
            outside ||= at.some((value) => Math.abs(value) > 1);
            gradient?.set(slopes(at));
            hessian?.set(a.flat());
            return (dot(at, slopes(at)) + dot(at, b)) / 2;
          },
        });
        expect(outside).toBe(false);
        slopes(x).forEach((slope, i) =>
          expect(atBound[i] ? slope * x[i] : Math.abs(slope)).toBeLessThan(1e-5),
        );
      }),
    );
  });

  it('keeps a fixed coordinate, and accepts a problem with none', () => {
    const { x, atBound } = solve({ ...rosenbrock, lower: [2, -9], upper: [2, 9] });
    expect([[...x], atBound]).toEqual([near([2, 4]), [true, false]]);
    expect(solve({ start: [], evaluate: () => 3 })).toMatchObject({
      value: 3,
      iterations: 0,
      evaluations: 1,
    });
  });

  it('backs away from where the objective is undefined', () => {
    for (const start of [1e-8, 30, 1e6]) {
      expect(solve(line(start, (x) => [x - Math.log(x), 1 - 1 / x, 1 / x ** 2])).x[0]).toBeCloseTo(1, 6);
    }
  });

  it('leaves a maximum where the gradient is zero', () => {
    const { x } = solve(line(0, (v) => [(v * v - 1) ** 2, 4 * v * (v * v - 1), 12 * v * v - 4]));
    expect(Math.abs(x[0])).toBeCloseTo(1, 6);
  });

  it('does not leap over a well onto a far bound', () => {
    const well = (x: number) => [-Math.cos(x) / 100, Math.sin(x) / 100, Math.cos(x) / 100];
    expect(solve(line(1.6, well, { lower: [-5.5], upper: [3] })).x[0]).toBeCloseTo(0, 5);
  });

  it('converges on a ridge, and with a coordinate that has no effect', () => {
    const { x } = solve({
      start: [3, 4, 5],
      evaluate([a, b], gradient, hessian) {
        gradient?.set([2 * (a + b - 1), 2 * (a + b - 1), 0]);
        hessian?.set([2, 2, 0, 2, 2, 0, 0, 0, 0]);
        return 1 + (a + b - 1) ** 2;
      },
    });
    expect([x[0] + x[1], x[2]]).toEqual(near([1, 5]));
  });

  it('follows the valley of a persistent ARMA(1,1) to the minimum found from the true values', () => {
    for (let seed = 0; seed < 3; seed++) {
      const problem = arma(seed, 3000, 0.03, 0.965);
      const best = newton({ tolerance: 1e-11 }).minimize({ ...problem, start: [0, 0.995, 0.965] });
      expect(best.converged).toBe(true);
      expect([...solve(problem).x]).toEqual(near([...best.x]));
    }
  });

  it('says why it ended short of a minimum', () => {
    expect(minimize({ start: [1], evaluate: () => NaN })).toMatchObject({
      status: 'bad-start',
      converged: false,
    });
    expect(minimize(rosenbrock, { maxIterations: 2 })).toMatchObject({
      status: 'max-iterations',
      iterations: 2,
    });
    expect(minimize({ ...rosenbrock, stop: (_, value) => value < 1 }).status).toBe('stopped');
    expect(minimize(line(1, (x) => [-x, -1, 0])).converged).toBe(false);
    expect(minimize(line(1, (x) => [x > 0.5 ? x : NaN, 1, 0])).converged).toBe(false);
  });
});

describe('newton', () => {
  it('needs under 16 evaluations on average for a persistent ARMA(1,1)', () => {
    const counts = Array.from(
      { length: 10 },
      (_, i) => newton().minimize(arma(100 + i, 5000, 0.03, 0.965)).evaluations,
    );
    expect(counts.reduce((sum, count) => sum + count) / 10).toBeLessThan(16);
  });

  it('takes a step whose fall is lost in rounding', () => {
    const problem = line(1e-9, (x) => [1 + x * x, 2 * x, 2]);
    expect(newton({ tolerance: 1e-12 }).minimize({ ...problem, derivatives: 2 })).toMatchObject({
      converged: true,
      evaluations: 2,
    });
  });

  it('stalls on a wrong gradient', () => {
    expect(newton().minimize({ ...line(1, (x) => [x * x, -2 * x, 2]), derivatives: 2 }).status).toBe(
      'stalled',
    );
  });

  it('throws for impossible bounds and options', () => {
    expect(() => newton().minimize({ ...rosenbrock, lower: [0] })).toThrow(RangeError);
    expect(() => newton().minimize({ ...rosenbrock, lower: [1, 1], upper: [0, 2] })).toThrow(RangeError);
    expect(() => newton({ tolerance: 0 })).toThrow(RangeError);
    expect(() => newton({ maxIterations: 1.5 })).toThrow(RangeError);
  });
});
