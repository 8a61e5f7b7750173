import { addMultiple } from '@logvol/linalg/internal';
import type { GeneralRegression, Solution, Subset } from './general-regression';

/** Σ_t (u_t h_t)². Two partial sums let the processor overlap the additions. */
function whiteVariance(h: Float64Array, u: Float64Array): number {
  let even = 0;
  let odd = 0;
  let t = 0;
  for (; t + 1 < h.length; t += 2) {
    const first = h[t] * u[t];
    const second = h[t + 1] * u[t + 1];
    even += first * first;
    odd += second * second;
  }
  return even + odd + (t < h.length ? (h[t] * u[t]) ** 2 : 0);
}

/**
 * Takes column j out of a solution, in place. With r_i = A_ij / A_jj for each column i that is left,
 *
 *     b_i ← b_i − r_i b_j,   H_i ← H_i − r_i H_j,   A_il ← A_il − r_i A_jl,   u ← u + H_j b_j / A_jj
 */
function deleteColumn({ slopes, inverse, weights, residuals }: Solution, j: number, left: Subset): void {
  const size = slopes.length;
  const pivot = inverse[j * size + j];
  addMultiple(residuals, slopes[j] / pivot, weights[j]);
  for (const i of left) {
    const ratio = inverse[i * size + j] / pivot;
    slopes[i] -= ratio * slopes[j];
    addMultiple(weights[i], -ratio, weights[j]);
    for (const l of left) inverse[i * size + l] -= ratio * inverse[j * size + l];
  }
}

/**
 * The t statistics b_i / √(Σ_t u_t² H_ti²) of any subset, with White's variance, in the subset's order.
 * A subset one term short of the last one costs N k operations, where a new fit costs N k².
 */
export function tStatistics({ all, solution: general }: GeneralRegression): (subset: Subset) => number[] {
  const solution = structuredClone(general);
  let current = all;
  function restart(): void {
    for (const part of ['slopes', 'inverse', 'residuals'] as const) solution[part].set(general[part]);
    for (const i of all) solution.weights[i].set(general.weights[i]);
    current = all;
  }
  return (subset) => {
    if (!subset.every((term) => current.includes(term))) restart();
    for (const gone of current.filter((term) => !subset.includes(term))) {
      current = current.filter((term) => term !== gone);
      deleteColumn(solution, gone, current);
    }
    const { slopes, weights, residuals } = solution;
    return subset.map((i) => slopes[i] / Math.sqrt(whiteVariance(weights[i], residuals)));
  };
}
