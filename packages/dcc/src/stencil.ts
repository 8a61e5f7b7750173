/** The value, gradient and flat Hessian of a function. */
export interface Quadratic {
  readonly value: number;
  readonly gradient: readonly number[];
  readonly hessian: readonly number[];
}

/**
 * The quadratic through the fewest points around x, six for two variables, which keep to x ≥ 0. The cross derivatives
 * are good to the first order in the steps, and the others to the second.
 */
export function quadraticAt(
  f: (x: readonly number[]) => number,
  x: readonly number[],
  steps: readonly number[],
): Quadratic {
  const value = f(x);
  const moved = (from: readonly number[], i: number, step: number): number[] => from.with(i, from[i] + step);
  const along = x.map((place, i) => {
    const h = steps[i];
    const other = place < h ? 2 * h : -h;
    const ahead = f(moved(x, i, h)) - value;
    const bend = (2 * (ahead / h - (f(moved(x, i, other)) - value) / other)) / (h - other);
    return { ahead, slope: ahead / h - (bend * h) / 2, bend };
  });
  const size = x.length;
  const hessian = new Array<number>(size * size);
  along.forEach(({ ahead, bend }, i) => {
    hessian[i * size + i] = bend;
    for (let j = 0; j < i; j++) {
      const both = f(moved(moved(x, j, steps[j]), i, steps[i])) - value - along[j].ahead - ahead;
      hessian[i * size + j] = hessian[j * size + i] = both / (steps[j] * steps[i]);
    }
  });
  return { value, gradient: along.map(({ slope }) => slope), hessian };
}
