import { congruent, eliminate, freeDirections, pinned } from '@logvol/linalg/internal';
import type { Constraint, Minimum, Optimizer, Problem } from '@logvol/optim';

type Ties = readonly (readonly number[])[];

const inner = (row: readonly number[], x: ArrayLike<number>): number =>
  Array.from(x).reduce((sum, entry, a) => (row[a] === 0 ? sum : sum + row[a] * entry), 0);

/** x = origin + Z v, where v holds the coordinates that the ties leave free. The bounds of the others are constraints on v. */
function minimizeTied(optimizer: Optimizer, ties: Ties, problem: Problem): Minimum {
  const all = Array.from(problem.start, (_, a) => a);
  const size = all.length;
  const lower = all.map((a) => problem.lower?.[a] ?? -Infinity);
  const upper = all.map((a) => problem.upper?.[a] ?? Infinity);
  const fixed = all.filter((a) => lower[a] === upper[a]).map((a) => pinned(a, size, lower[a]));
  const echelon = eliminate([...fixed, ...ties], size);
  const { rows, pivots } = echelon;
  const { free, basis } = freeDirections(echelon, size);
  const clamped = (x: Float64Array, near = 0): Float64Array =>
    x.map((entry, a) => (entry < lower[a] + near ? lower[a] : entry > upper[a] - near ? upper[a] : entry));
  function whole(v: Float64Array): Float64Array {
    const x = new Float64Array(size);
    free.forEach((a, i) => (x[a] = v[i]));
    rows.forEach((row, i) => (x[pivots[i]] = row[size] - inner(row, x)));
    return x;
  }

  // Projections in turn on each tie and on the box lead to a start near the one given.
  let start = clamped(Float64Array.from(problem.start));
  for (let sweep = 0; sweep < 20; sweep++) {
    for (const row of ties) {
      const step = (row[size] - inner(row, start)) / inner(row, row.slice(0, size));
      start = clamped(start.map((entry, a) => entry + step * row[a]));
    }
  }
  const inside = pivots
    .filter((a) => lower[a] < upper[a])
    .flatMap((a) =>
      [lower[a], upper[a]].flatMap((end, isUpper): Constraint[] =>
        Number.isFinite(end)
          ? [{ derivatives: 0, linear: true, evaluate: (v) => (whole(v)[a] - end) * (isUpper ? -1 : 1) }]
          : [],
      ),
    );
  const own = (problem.constraints ?? []).map(({ evaluate, linear }): Constraint => ({
    derivatives: 0,
    linear,
    evaluate: (v) => evaluate(whole(v)),
  }));
  const found = optimizer.minimize({
    ...problem,
    start: free.map((a) => start[a]),
    lower: free.map((a) => lower[a]),
    upper: free.map((a) => upper[a]),
    constraints: [...own, ...inside],
    evaluate(v, gradient, hessian) {
      if (!echelon.isConsistent) return NaN;
      const [g, h] = [gradient && new Float64Array(size), hessian && new Float64Array(size * size)];
      const value = problem.evaluate(clamped(whole(v)), g, h);
      if (g) gradient?.set(basis.map((direction) => inner(direction, g)));
      if (h) hessian?.set(congruent(basis, h));
      return value;
    },
    stop: (v, value) => problem.stop?.(whole(v), value) ?? false,
  });
  const [exact, snapped] = [whole(found.x), clamped(whole(found.x), 1e-9)];
  const x = exact.map((entry, a) => (free.includes(a) ? entry : snapped[a]));
  const isInside = x.every((entry, a) => Math.abs(entry - exact[a]) < 1e-8);
  return {
    ...found,
    ...(!isInside && { value: NaN, converged: false, status: 'infeasible' }),
    x,
    atBound: all.map((a) => x[a] === lower[a] || x[a] === upper[a]),
  };
}

/** The minimiser within linear equations, each given as a weight for every coordinate and then the value of their sum. */
export function tiedOptimizer(optimizer: Optimizer, ties: Ties = []): Optimizer {
  if (ties.length === 0) return optimizer;
  return { id: optimizer.id, minimize: (problem) => minimizeTied(optimizer, ties, problem) };
}
