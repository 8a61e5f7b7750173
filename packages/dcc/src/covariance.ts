import type { Covariance } from '@logvol/core';
import { joinCovariance, outerProducts, sandwich } from '@logvol/core/internal/statistics';
import { countPresent } from '@logvol/linalg/internal';
import { invertSymmetric } from '@logvol/linalg';
import { adjointOf } from './adjoint';
import { blocksOf, readRow, type Columns } from './columns';
import type { Likelihood } from './likelihood';
import { addMarginInfluence } from './margin-influence';
import { submatrix } from './order';
import type { Setup } from './process';
import { Recursion, type Dynamics } from './recursion';
import { quadraticAt } from './stencil';
import type { FirstStep } from './types';

/** For each of a and the gap, the influence of the rows on its score, and ∂score / ∂z of each series. */
interface ScoreInfluence {
  readonly rows: Float64Array;
  readonly byZ: readonly Float64Array[];
}

// Derivatives are taken by a and by the gap 1 − a − b. Those by a and b nearly coincide when the gap is small.
function stepsOf({ dynamics: { a, b } }: Setup): number[] {
  return [a + 1e-3, 1 - a - b + 1e-4].map((size) => size * 1e-3);
}

function shifted({ a, b, corrected }: Dynamics, byA: number, byGap: number): Dynamics {
  return { a: a + byA, b: b - byA - byGap, corrected };
}

function addDifference(to: Float64Array, moved: Float64Array, base: Float64Array, step: number): void {
  for (let k = 0; k < to.length; k++) to[k] += (moved[k] - base[k]) / step;
}

/**
 * Adds the influence by way of S. The products x xᵀ are autocorrelated, so they are traced to their surprises,
 * each of which the recursion carries on into the later rows; for DCC this holds to the first order in Q − S:
 *
 *     Σ (x_t x_tᵀ − S) = Σ κ_t (x_t x_tᵀ − E_{t−1} x_t x_tᵀ),   κ_t = 1 + a Σ_{k < T − t} (a + b)^k
 */
function addTargetInfluence(
  rows: Float64Array,
  byCovariance: Float64Array,
  recursion: Recursion,
  columns: Columns,
  count: number,
): void {
  const { n, root, dynamics } = recursion;
  const { a, b, corrected } = dynamics;
  const [z, x] = [0, 1].map(() => new Float64Array(n));
  const surprises = new Float64Array(rows.length);
  for (let t = 0; t < rows.length; t++) {
    const complete = readRow(columns, t, z);
    for (let i = 0; complete && i < n; i++) {
      x[i] = corrected ? root[i] * z[i] : z[i];
      for (let j = 0; j <= i; j++) {
        surprises[t] +=
          (i === j ? 1 : 2) * byCovariance[i * n + j] * (x[i] * x[j] - recursion.expected(i, j));
      }
    }
    recursion.advance(z, complete);
  }
  for (let t = rows.length - 1, later = 0; t >= 0; t--) {
    rows[t] += ((1 + a * later) * surprises[t]) / count;
    later = (columns[0][t] === columns[0][t] ? 1 : 0) + (a + b) * later;
  }
}

/** Differences the adjoint of each term of the likelihood by a and by the gap. */
function scoreInfluences(setup: Setup, columns: Columns, composite: boolean): ScoreInfluence[] {
  const { dynamics, target } = setup;
  const { length } = columns[0];
  const count = countPresent(columns[0]);
  const steps = stepsOf(setup).map((step) => step / 100);
  const influences = steps.map(() => ({
    rows: new Float64Array(length),
    byZ: columns.map(() => new Float64Array(length)),
  }));
  for (const places of blocksOf(columns.length, composite)) {
    const block = places.map((i) => columns[i]);
    const base = adjointOf(block, dynamics);
    [shifted(dynamics, steps[0], 0), shifted(dynamics, 0, steps[1])].forEach((there, k) => {
      const { rows, byZ } = influences[k];
      const moved = adjointOf(block, there);
      const byCovariance = new Float64Array(places.length ** 2);
      addDifference(rows, moved.rows, base.rows, steps[k]);
      addDifference(byCovariance, moved.byCovariance, base.byCovariance, steps[k]);
      places.forEach((place, i) => addDifference(byZ[place], moved.byZ[i], base.byZ[i], steps[k]));
      const recursion = new Recursion(dynamics, submatrix(target, columns.length, places), places.length);
      addTargetInfluence(rows, byCovariance, recursion, block, count);
    });
  }
  return influences;
}

/**
 * H⁻¹ (Σ φ_t φ_tᵀ) H⁻¹, where φ_t is row t's influence on the scores: its own, by way of S, and by way of the
 * margins, which come in sorted order. Null where H is flat, and the place of a margin whose influence is unknown.
 */
export function covarianceOf(
  setup: Setup,
  columns: Columns,
  { likelihood, composite }: { likelihood: Likelihood; composite: boolean },
  margins: readonly FirstStep[],
): Covariance | null | number {
  const { a, b } = setup.dynamics;
  const gap = 1 - a - b;
  const loss = (x: number, y: number): number => -likelihood(shifted(setup.dynamics, x - a, y - gap));
  const inverse = invertSymmetric(Float64Array.from(quadraticAt(loss, [a, gap], stepsOf(setup)).hessian), 2);
  if (inverse === null) return null;
  const bread = Float64Array.of(inverse[0], inverse[1], -inverse[0] - inverse[2], -inverse[1] - inverse[3]);
  const influences = scoreInfluences(setup, columns, composite);
  const rows = influences.map((influence) => influence.rows);
  for (const [i, margin] of margins.entries()) {
    const byZ = influences.map((influence) => influence.byZ[i]);
    if (!addMarginInfluence(margin, byZ, rows)) return i;
  }
  const matrix = sandwich(bread, outerProducts(rows), 2);
  const covariance = joinCovariance('sandwich', [{ names: ['a', 'b'], matrix }]);
  return covariance.names.length === 2 ? covariance : null;
}
