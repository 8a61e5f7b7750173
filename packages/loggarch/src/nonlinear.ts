import type { Curve } from '@logvol/arma/internal';
import type { Params } from '@logvol/core';
import type { Tape } from '@logvol/core/internal/process';
import type { NonlinearTerm } from './options';

/** The user's g at index t of a tape. */
export function bindNonlinear(g: NonlinearTerm, params: Params, tape: Tape): (t: number) => number {
  const columns = g.columns.map((name) => tape.regressor(name));
  const row: Record<string, number> = {};
  return (t) => {
    for (let i = 0; i < columns.length; i++) row[g.columns[i]] = columns[i][t];
    return g.value(params, row);
  };
}

/** The user's g on the rows from `first` on, with derivatives by central differences. */
export function curveOf(g: NonlinearTerm, tape: Tape, first: number): Curve {
  const names = Object.keys(g.start);
  const size = names.length;
  const values = (lambda: Float64Array): Float64Array => {
    const at = bindNonlinear(g, Object.fromEntries(names.map((name, i) => [name, lambda[i]])), tape);
    return new Float64Array(tape.rows.length - first).map((_, row) => at(tape.lead + first + row));
  };
  // A parameter's start value tells its scale where the parameter itself is near 0.
  const step = (lambda: Float64Array, i: number, relative: number): number =>
    relative * Math.max(Math.abs(lambda[i]), 0.1 * (Math.abs(g.start[names[i]]) || 1));
  const moved = (lambda: Float64Array, i: number, by: number): Float64Array => lambda.with(i, lambda[i] + by);
  return {
    size,
    values,
    slopes: (lambda) =>
      names.map((_, i) => {
        const h = step(lambda, i, 1e-5);
        const below = values(moved(lambda, i, -h));
        return values(moved(lambda, i, h)).map((above, t) => (above - below[t]) / (2 * h));
      }),
    curvature(lambda, weights) {
      const matrix = new Float64Array(size * size);
      for (let i = 0; i < size; i++) {
        for (let j = 0; j <= i; j++) {
          const [h, k] = [step(lambda, i, 1e-4), step(lambda, j, 1e-4)];
          const [a, b, c, d] = [h, -h].flatMap((x) =>
            [k, -k].map((y) => values(moved(moved(lambda, i, x), j, y))),
          );
          const sum = weights.reduce((total, weight, t) => total + weight * (a[t] - b[t] - c[t] + d[t]), 0);
          matrix[i * size + j] = matrix[j * size + i] = sum / (4 * h * k);
        }
      }
      return matrix;
    },
  };
}
