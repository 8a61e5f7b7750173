const PASSES = 8;

function logSquares(returns: Float64Array, y: Float64Array): void {
  for (let t = 0; t < y.length; t++) y[t] = returns[t] === 0 ? 0 : 2 * Math.log(Math.abs(returns[t]));
}

function recursion(y: Float64Array, beta: number, fitted: Float64Array): void {
  for (let t = 0, f = 0; t < y.length; t++) {
    fitted[t] = f;
    f = 0.03 * y[t] + beta * f;
  }
}

function exponentials(fitted: Float64Array, sigma: Float64Array): void {
  for (let t = 0; t < sigma.length; t++) sigma[t] = Math.exp(fitted[t] / 2);
}

/**
 * The least that a log-GARCH(1,1) fit must do: one logarithm and one exponential for each return, and eight passes of
 * f_t = α y_{t−1} + β f_{t−1}, with no derivatives, checks or fresh memory.
 */
export function bareArithmetic(returns: Float64Array): () => Float64Array {
  const [y, fitted, sigma] = [0, 1, 2].map(() => new Float64Array(returns.length));
  return () => {
    logSquares(returns, y);
    for (let pass = 0; pass < PASSES; pass++) recursion(y, 0.96 - 0.01 * pass, fitted);
    exponentials(fitted, sigma);
    return sigma;
  };
}
