import type { Covariance } from '@logvol/core';
import { joinCovariance, outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { countPresent } from '@logvol/linalg/internal';
import { invertSymmetric } from '@logvol/linalg';
import { adjointOf } from './adjoint';
import { blocksOf, type Columns } from './columns';
import type { Likelihood } from './likelihood';
import { addMarginInfluence } from './margin-influence';
import type { Setup } from './process';
import { Recursion, targetsAt, type Dynamics, type Parameter } from './recursion';
import { quadraticAt } from './stencil';
import { addTargetInfluence } from './target-influence';
import type { FirstStep } from './types';

/** How the estimates came about. `free` are those that no limit holds. */
export interface Estimation {
  readonly likelihood: Likelihood;
  readonly composite: boolean;
  readonly free: readonly Parameter[];
  readonly delta: number;
}

/** A variable by which derivatives are taken: its value, its step, and what a unit of it adds to the parameters. */
interface Direction {
  readonly place: number;
  readonly step: number;
  readonly moves: Partial<Record<Parameter, number>>;
}

/** For one direction, the influence of the rows on its score, and ∂score / ∂z of each series. */
interface ScoreInfluence {
  readonly rows: Float64Array;
  readonly byZ: readonly Float64Array[];
}

/** The gap 1 − a − b − δ g takes the place of b, since derivatives by a and by b nearly coincide when it is small. */
function directionsOf({ a, b, g = 0, nu = 0 }: Dynamics, { free, delta }: Estimation): Direction[] {
  const gap = 1 - a - b - delta * g;
  const all = {
    a: { place: a, step: (a + 1e-3) * 1e-3, moves: { a: 1, b: -1 } },
    b: { place: gap, step: (gap + 1e-4) * 1e-3, moves: { b: -1 } },
    g: { place: g, step: (g + 1e-3) * 1e-3, moves: { g: 1, b: -delta } },
    nu: { place: nu, step: (nu - 2) * 1e-3, moves: { nu: 1 } },
  };
  return free.map((name) => all[name]);
}

function shifted(from: Dynamics, { moves }: Direction, by: number): Dynamics {
  const { a, b, corrected, g, nu } = from;
  const move = (name: Parameter): number => by * (moves[name] ?? 0);
  return {
    a: a + move('a'),
    b: b + move('b'),
    corrected,
    g: g === undefined ? g : g + move('g'),
    nu: nu && nu + move('nu'),
  };
}

function addDifference(to: Float64Array, moved: Float64Array, base: Float64Array, step: number): void {
  for (let k = 0; k < to.length; k++) to[k] += (moved[k] - base[k]) / step;
}

/** Differences the adjoint of each term of the likelihood in each direction. */
function scoreInfluences(
  setup: Setup,
  columns: Columns,
  composite: boolean,
  directions: readonly Direction[],
): ScoreInfluence[] {
  const { dynamics } = setup;
  const { length } = columns[0];
  const count = countPresent(columns[0]);
  const influences = directions.map(() => ({
    rows: new Float64Array(length),
    byZ: columns.map(() => new Float64Array(length)),
  }));
  for (const places of blocksOf(columns.length, composite)) {
    const block = places.map((i) => columns[i]);
    const base = adjointOf(block, dynamics);
    directions.forEach((direction, k) => {
      const { rows, byZ } = influences[k];
      const step = direction.step / 100;
      const moved = adjointOf(block, shifted(dynamics, direction, step));
      const [byCovariance, byNegative] = [0, 1].map(() => new Float64Array(places.length ** 2));
      addDifference(rows, moved.rows, base.rows, step);
      addDifference(byCovariance, moved.byCovariance, base.byCovariance, step);
      addDifference(byNegative, moved.byNegative, base.byNegative, step);
      places.forEach((place, i) => addDifference(byZ[place], moved.byZ[i], base.byZ[i], step));
      const recursion = new Recursion(dynamics, targetsAt(setup, columns.length, places), places.length);
      addTargetInfluence(rows, { byCovariance, byNegative }, recursion, block, count);
    });
  }
  return influences;
}

/**
 * H⁻¹ (Σ φ_t φ_tᵀ) H⁻¹, where φ_t is row t's influence on the scores: its own, by way of S and N, and by way of the
 * margins, which come in sorted order. Null where H is flat, and the place of a margin whose influence is unknown.
 */
export function covarianceOf(
  setup: Setup,
  columns: Columns,
  estimation: Estimation,
  margins: readonly FirstStep[],
): Covariance | null | number {
  const { likelihood, composite, free } = estimation;
  const size = free.length;
  const directions = directionsOf(setup.dynamics, estimation);
  const loss = (x: readonly number[]): number =>
    -likelihood(directions.reduce((at, along, k) => shifted(at, along, x[k] - along.place), setup.dynamics));
  const [places, steps] = (['place', 'step'] as const).map((part) => directions.map((along) => along[part]));
  const inverse = invertSymmetric(Float64Array.from(quadraticAt(loss, places, steps).hessian), size);
  if (inverse === null) return null;
  const bread = inverse.map((_, at) => {
    const name = free[Math.floor(at / size)];
    return directions.reduce(
      (sum, { moves }, k) => sum + (moves[name] ?? 0) * inverse[k * size + (at % size)],
      0,
    );
  });
  const influences = scoreInfluences(setup, columns, composite, directions);
  const rows = influences.map((influence) => influence.rows);
  for (const [i, margin] of margins.entries()) {
    const byZ = influences.map((influence) => influence.byZ[i]);
    if (!addMarginInfluence(margin, byZ, rows)) return i;
  }
  const matrix = sandwich(bread, outerProducts(rows), size);
  const covariance = joinCovariance('sandwich', [{ names: free, matrix }]);
  return covariance.names.length === size ? covariance : null;
}
