import { estimateElnz2, fromArma, logGarch, newton, type Params } from '@logvol/toolkit';

/** f(t+1) = mu + ar1 y(t) + ma1 (y(t) − f(t)), from f(1) = y(1). A missing y is its own f. */
function predictions(y: readonly number[], [mu, ar1, ma1]: Float64Array): number[] {
  const f = [y[0]];
  for (let t = 0; t + 1 < y.length; t++) {
    const seen = Number.isNaN(y[t]) ? f[t] : y[t];
    f.push(mu + ar1 * seen + ma1 * (seen - f[t]));
  }
  return f;
}

/**
 * The fit with missing zeros whose recursion starts from the first ln r², where logvol starts from their mean.
 * The paper does not state its start, but this one gives its figures. The first return must not be zero.
 * σ is filtered from the usual start, since the paper's smallest σ shows no trace of the first row.
 */
export function fitFromFirstRow(returns: readonly number[]): { params: Params; sigma: number[] } {
  const y = returns.map((r) => (r === 0 ? NaN : Math.log(r * r)));
  const residuals = (x: Float64Array): number[] => predictions(y, x).map((f, t) => y[t] - f);
  const { x, converged } = newton().minimize({
    start: [-0.1, 0.95, -0.9],
    derivatives: 0,
    evaluate: (x) => residuals(x).reduce((sum, u, t) => (Number.isNaN(y[t]) ? sum : sum + u * u), 0),
  });
  if (!converged) throw new Error('The fit from the first row did not converge.');
  const { elnz2 } = estimateElnz2(residuals(x));
  const params = fromArma({ mu: x[0], ar1: x[1], ma1: x[2] }, elnz2);
  return { params, sigma: [...logGarch().withParams(params, { elnz2 }).filter(returns).sigma] };
}
