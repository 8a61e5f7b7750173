import { chiSquaredTail } from '@logvol/distributions';

/** P(T > statistic) = Σ w_j P(χ²_j > statistic), where T is χ²_j with chance w_j, and χ²₀ is 0. */
export function mixtureTail(statistic: number, weights: readonly number[]): number {
  return Math.min(
    1,
    weights.reduce((sum, weight, j) => (j === 0 ? sum : sum + weight * chiSquaredTail(statistic, j)), 0),
  );
}
