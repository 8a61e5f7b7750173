import type { Fit } from '@logvol/core';

/** The figures of each row of a fit, by the names of their columns. */
export function fitPaths(fit: Fit): Record<string, Float64Array> {
  return fit.model.series === 'levels'
    ? { x: fit.returns, psi: fit.mean, ratio: fit.z.map((z) => z * z) }
    : { return: fit.returns, mean: fit.mean, sigma: fit.sigma, residual: fit.residuals, z: fit.z };
}
