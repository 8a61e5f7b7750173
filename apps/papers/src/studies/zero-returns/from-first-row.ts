import { estimateElnz2, fromArma, logGarch, toArma, type Params } from '@logvol/toolkit';

/**
 * The fit with missing zeros whose recursion starts from the first ln r², and not from their mean. The paper does not
 * state its start, but this one gives its figures, if the first observation counts in τ with a residual of 0.
 * σ is filtered from the usual start, since the paper's smallest σ shows no trace of the first row.
 */
export function fitFromFirstRow(returns: readonly number[]): { params: Params; sigma: number[] } {
  const fit = logGarch({ presample: 'first' }).fit(returns, { standardErrors: false });
  if (!fit.converged) throw new Error('The fit from the first row did not converge.');
  const own = fit.constants.elnz2;
  const { elnz2 } = estimateElnz2(fit.z.map((z, t) => (t === 0 ? 0 : Math.log(z * z) - own)));
  const params = fromArma(toArma(fit.params, own), elnz2);
  return { params, sigma: [...logGarch().withParams(params, { elnz2 }).filter(returns).sigma] };
}
