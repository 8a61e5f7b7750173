import { leastSquares } from '@logvol/linalg';

/** Even beside a unit root, where it is slowest, a round halves the error. */
const MOST_ROUNDS = 60;

/**
 * The invertible θ with these autocovariances at lags 0 to Q, or null if no moving average has them. Newton's method
 * (Wilson 1969) solves c_j = Σ τ_i τ_{i+j} for τ = σ (1, θ), and converges whenever there is a solution:
 *
 *     Σ_k (τ_{k−j} + τ_{k+j}) τ′_k = c_j + Σ τ_i τ_{i+j}
 */
export function movingAverage(covariances: readonly number[]): number[] | null {
  if (!(covariances[0] > 0 && covariances.every(Number.isFinite))) return null;
  let tau: number[] = covariances.map((_, j) => (j === 0 ? 1 : 0));
  const at = (i: number): number => tau[i] ?? 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const solved = leastSquares(
      tau.map((_, k) => Float64Array.from(tau, (_, j) => at(k - j) + at(k + j))),
      Float64Array.from(covariances, (c, j) =>
        tau.reduce((sum, value, i) => sum + value * at(i + j), c / covariances[0]),
      ),
    );
    if (solved.status !== 'ok') return null;
    const settled = solved.coefficients.every((value, k) => Math.abs(value - tau[k]) < 1e-10);
    tau = [...solved.coefficients];
    if (settled) return tau.slice(1).map((value) => value / tau[0]);
  }
  return null;
}
