import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newton, quasiNewton, type Constraint, type Problem } from '../src';
import { bowl, disc, linear, normals, rescaled, rosenbrock } from './problems';

const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));
const seeds = fc.integer({ min: 0, max: 1e6 });
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

describe.each(
  [newton, quasiNewton].flatMap((make) =>
    ([2, 1, 0] as const).map((derivatives) => ({ make, derivatives, id: make().id })),
  ),
)('$id under constraints, given $derivatives derivatives', ({ make, derivatives }) => {
  const minimize = (problem: Problem, constraints: Constraint[], options = {}) =>
    make(options).minimize({
      ...problem,
      derivatives,
      constraints: constraints.map((c) => (derivatives === 0 ? { ...c, derivatives } : c)),
    });
  function solve(problem: Problem, constraints: Constraint[]) {
    const minimum = minimize(problem, constraints);
    expect(minimum.status).toBe('converged');
    constraints.forEach((c, j) => {
      expect(c.evaluate(minimum.x)).toBeGreaterThan(-1e-10);
      expect(c.evaluate(minimum.x) < 1e-8).toBe(minimum.active[j]);
    });
    return { ...minimum, x: [...minimum.x] };
  }

  it('runs the same search while no constraint is violated', () => {
    const free = minimize(rosenbrock, []);
    expect(free.active).toEqual([]);
    expect(minimize(rosenbrock, [disc(100)])).toEqual({ ...free, active: [false] });
  });

  it('finds a planted KKT point among 50 linear constraints, some redundant, from any start', () => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: 2, max: 7 }), fc.integer({ min: 1, max: 9 }), (seed, n, tight) => {
        const draw = normals(seed);
        const vector = () => Array.from({ length: n }, draw);
        const [answer, inward] = [vector(), vector()];
        const rows = Array.from({ length: 45 }, vector).map((a) =>
          a.map((v) => v * Math.sign(dot(a, inward))),
        );
        const constraints = rows.map((a, j) =>
          linear(a, (j < tight ? 0 : 0.1 + Math.abs(draw())) - dot(a, answer)),
        );
        const centre = answer.map((v, i) => v - rows.slice(0, tight).reduce((sum, a) => sum + a[i] / 2, 0));
        const { x } = solve(bowl(centre, vector()), [...constraints, ...constraints.slice(0, 5)]);
        expect(x).toEqual(near(answer, 5));
      }),
    );
  });

  it("finds Rosenbrock's minimum on the unit disc from any start, in any units", () => {
    const unit = fc.integer({ min: -12, max: 6 }).map((power) => 10 ** power);
    fc.assert(
      fc.property(seeds, fc.tuple(unit, unit), (seed, units) => {
        const start = Array.from({ length: 2 }, normals(seed));
        const circle = rescaled({ ...disc(1), start }, units) as Constraint;
        const { x } = solve(rescaled({ ...rosenbrock, start }, units), [circle]);
        expect([x[0] / units[0], x[1] / units[1]]).toEqual(near([0.7864, 0.6177], 4));
      }),
    );
  });

  it("takes a linear objective's curvature from the constraint", () => {
    const { x, iterations } = solve({ ...linear([3, 4], 0), start: [0.5, 0] }, [disc(1)]);
    expect(x).toEqual(near([-0.6, -0.8]));
    expect(iterations).toBeLessThan(20);
  });

  it('leaves the far side of a hole, where the KKT conditions also hold', () => {
    const hole: Constraint = { derivatives: 0, evaluate: ([x, y]) => x * x + y * y - 1 };
    for (const start of [
      [-2, 0],
      [0, 0],
    ])
      expect(solve(bowl([0.5, 0], start), [hole]).x).toEqual(near([1, 0]));
  });

  it('finds the largest box of a given girth, where the objective is not convex', () => {
    const volume: Problem = {
      start: [10, 10, 10],
      lower: [0, 0, 0],
      upper: [20, 11, 42],
      derivatives: 2,
      evaluate([a, b, c], gradient, hessian) {
        gradient?.set([-b * c, -a * c, -a * b]);
        hessian?.set([0, -c, -b, -c, 0, -a, -b, -a, 0]);
        return -a * b * c;
      },
    };
    const girth = linear([-1 / 72, -2 / 72, -2 / 72], 1);
    expect(solve(volume, [girth])).toMatchObject({ x: near([20, 11, 15]), atBound: [true, true, false] });
    expect(solve({ ...volume, upper: [42, 42, 42] }, [girth]).x).toEqual(near([24, 12, 12], 4));
  });

  it('lands on the apex of a cone, keeps fixed coordinates and meets an equality', () => {
    const cone = [linear([1, 1], 0), linear([1, -1], 0)];
    const apex = solve({ ...bowl([-1, 0.3], [1, 0.2]), lower: [0, -1] }, cone);
    expect(apex).toMatchObject({ x: near([0, 0], 10), active: [true, true], atBound: [true, false] });
    expect(solve({ ...bowl([0, 0], [0, 0]), lower: [-9, 2], upper: [9, 2] }, cone).x).toEqual(near([2, 2]));
    expect(solve(bowl([2, 0], [5, 5]), [linear([1, 1], -1), linear([-1, -1], 1)]).x).toEqual(
      near([1.5, -0.5]),
    );
  });

  it('needs no value beyond a constraint', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const wall = linear([-1, -1], 0.9999);
        const inner = bowl([1, 0.6], Array.from({ length: 2 }, normals(seed)));
        const evaluate = (x, g, h) => (wall.evaluate(x) < 0 ? NaN : inner.evaluate(x, g, h));
        expect(solve({ ...inner, evaluate }, [wall]).x).toEqual(near([0.69995, 0.29995]));
      }),
    );
  });

  it('gets close under a constraint with many small kinks', () => {
    // The mean of |aᵀ x| over evenly spread unit vectors is nearly 2 ‖x‖ / π.
    const angles = Array.from({ length: 2000 }, (_, t) => [
      Math.cos((t * Math.PI) / 2000),
      Math.sin((t * Math.PI) / 2000),
    ]);
    const polygon: Constraint = {
      derivatives: 0,
      evaluate: ([x, y]) =>
        1 - (Math.PI / 4000) * angles.reduce((sum, a) => sum + Math.abs(a[0] * x + a[1] * y), 0),
    };
    const minimum = minimize(bowl([3, 4], [0.1, -0.5]), [polygon]);
    expect([...minimum.x]).toEqual(near([0.6, 0.8], 2));
    expect(minimum.value).toBeCloseTo(8, 4);
    expect(minimum.active).toEqual([true]);
    expect(Math.abs(polygon.evaluate(minimum.x))).toBeLessThan(1e-10);
    expect(minimum.gradientNorm).toBeLessThan(1e-3);
  });

  it('reports the projected gradient where it has not converged', () => {
    const minimum = minimize(bowl([0.3, -1], [0, 0]), [linear([0, 1], 0)], { maxIterations: 0 });
    expect(minimum).toMatchObject({ status: 'max-iterations', gradientNorm: expect.closeTo(0.3, 5) });
  });

  it('says so when no point is feasible', () => {
    const minimum = minimize(bowl([0, 0], [0, 0]), [disc(1), linear([1, 0], -2)]);
    expect(minimum).toMatchObject({ status: 'infeasible', converged: false, gradientNorm: Infinity });
  });
});
