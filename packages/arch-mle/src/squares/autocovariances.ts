/**
 * The autocovariances at lags 0 … `last` of a stable x_t = Σ φ_i x_{t−i} + e_t with Var e = 1. The Durbin–Levinson
 * recursion, run backwards, gives the best predictor of each lower order m; then γ_m = Σ φ_{m,i} γ_{m−i}.
 */
export function autocovariances(phi: readonly number[], last: number): Float64Array {
  const predictors: (readonly number[])[] = [];
  const covariances = new Float64Array(last + 1);
  covariances[0] = 1;
  predictors[phi.length] = phi;
  for (let m = phi.length; m > 0; m--) {
    const higher = predictors[m];
    const partial = higher[m - 1];
    const rest = 1 - partial * partial;
    predictors[m - 1] = higher.slice(0, -1).map((value, i) => (value + partial * higher[m - 2 - i]) / rest);
    covariances[0] /= rest;
  }
  for (let m = 1; m <= last; m++) {
    const predictor = predictors[Math.min(m, phi.length)];
    for (let i = 0; i < predictor.length; i++) covariances[m] += predictor[i] * covariances[m - 1 - i];
  }
  return covariances;
}
