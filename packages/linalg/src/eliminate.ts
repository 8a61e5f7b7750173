/** Linear equations, each solved for one unknown that no other has: row · x = the row's last entry, with 1 at its pivot. */
export interface Echelon {
  readonly rows: number[][];
  readonly pivots: number[];
  /** Whether some x satisfies them all. */
  readonly isConsistent: boolean;
}

/** Gauss-Jordan elimination in `size` unknowns. An equation that repeats the others is dropped. */
export function eliminate(equations: readonly ArrayLike<number>[], size: number): Echelon {
  let rows: number[][] = [];
  const pivots: number[] = [];
  let isConsistent = true;
  // What cancels is judged against the entry itself, so that the units of the unknowns do not matter.
  const less = (row: number[], other: number[], pivot: number): number[] =>
    row.map((entry, a) => {
      const rest = entry - row[pivot] * other[a];
      return Math.abs(rest) > 1e-9 * Math.abs(entry) ? rest : 0;
    });
  for (const equation of equations) {
    const given = Array.from({ length: size + 1 }, (_, a) => equation[a] ?? 0);
    const row = rows.reduce((rest, other, i) => less(rest, other, pivots[i]), given);
    const sizes = row.slice(0, size).map(Math.abs);
    const pivot = sizes.lastIndexOf(Math.max(...sizes));
    if (sizes[pivot] > 0) {
      const unit = row.map((entry) => entry / row[pivot]);
      rows = [...rows.map((other) => less(other, unit, pivot)), unit];
      pivots.push(pivot);
    } else if (row[size] !== 0) isConsistent = false;
  }
  return { rows, pivots, isConsistent };
}

/** The unknowns that the equations leave free, and for each how all of x moves with it. */
export function freeDirections(
  { rows, pivots }: Echelon,
  size: number,
): { free: number[]; basis: number[][] } {
  const all = Array.from({ length: size }, (_, a) => a);
  const free = all.filter((a) => !pivots.includes(a));
  return {
    free,
    basis: free.map((f) => all.map((a) => Number(a === f) - (rows[pivots.indexOf(a)]?.[f] ?? 0))),
  };
}

/** The equation x_a = value. */
export const pinned = (a: number, size: number, value = 0): number[] =>
  Array.from({ length: size + 1 }, (_, b) => (b === size ? value : Number(a === b)));

/** B M Bᵀ, for the rows of B and a flat M. */
export function congruent(rows: readonly (readonly number[])[], matrix: Float64Array): Float64Array {
  const halves = rows.map((row) =>
    row.map((_, b) => row.reduce((sum, x, a) => (x === 0 ? sum : sum + x * matrix[a * row.length + b]), 0)),
  );
  return Float64Array.from(
    halves.flatMap((half) =>
      rows.map((row) => row.reduce((sum, x, b) => (x === 0 ? sum : sum + x * half[b]), 0)),
    ),
  );
}
