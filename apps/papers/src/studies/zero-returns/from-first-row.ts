import { logGarch, type Params } from '@logvol/toolkit';

/**
 * The fit with missing zeros whose recursion starts from the first ln r², and not from their mean.
 * The paper does not state its start, but this one gives its figures.
 * σ is filtered from the usual start, since the paper's smallest σ shows no trace of the first row.
 */
export function fitFromFirstRow(returns: readonly number[]): { params: Params; sigma: number[] } {
  const { params, constants, converged } = logGarch({ presample: 'first' }).fit(returns, {
    standardErrors: false,
  });
  if (!converged) throw new Error('The fit from the first row did not converge.');
  return {
    params,
    sigma: [...logGarch().withParams(params, { elnz2: constants.elnz2 }).filter(returns).sigma],
  };
}
