import { LogvolError, type Fit, type Params, type RowData } from '@logvol/core';
import { calendarOf } from '@logvol/core/internal/data';
import { invertSymmetric } from '@logvol/linalg';
import { submatrix } from '@logvol/linalg/internal';
import { covarianceOf, requireOwnRows, untestable } from './fit-checks';

/** The change in a row's log-likelihood that a difference aims at. */
const CHANGE = 1e-6;

function rowLikelihoods(fit: Fit, params: Params, x: RowData['x']): Float64Array {
  const process = fit.model.withParams(params, fit.constants);
  const { z, sigma } = process.filter(fit.returns, {
    dates: fit.dates ?? undefined,
    x,
    ...calendarOf(fit.state),
  });
  return z.map((value, t) => (Number.isNaN(value) ? 0 : process.density.logPdf(value) - Math.log(sigma[t])));
}

/** The rows' scores, up to a factor, by a difference away from the lower bound. The step adapts to the parameter's unit. */
function scoreOf(fit: Fit, name: string, base: Float64Array, x: RowData['x']): Float64Array {
  let step = CHANGE * (fit.standardErrors[name] ?? 1);
  for (let attempt = 0; attempt < 20; attempt++) {
    const moved = rowLikelihoods(fit, { ...fit.params, [name]: fit.params[name] + step }, x);
    const changes = moved.map((value, t) => value - base[t]);
    const largest = changes.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
    if (largest > CHANGE / 100 && largest < CHANGE * 100) return changes;
    step *= Math.min(1e6, CHANGE / largest);
  }
  throw untestable(
    `The likelihood does not depend smoothly on ${name} at the estimates. Try a smaller model.`,
  );
}

function invert(matrix: Float64Array, size: number): Float64Array {
  const inverse = invertSymmetric(matrix, size);
  if (inverse !== null) return inverse;
  throw new LogvolError(
    'collinear',
    'The data cannot tell the parameters apart. Test fewer, or try a smaller model.',
  );
}

/** The inverse of the fit's own covariance of these estimates. */
export function ownPrecision(fit: Fit, names: readonly string[]): Float64Array {
  return invert(covarianceOf(fit, names), names.length);
}

/**
 * The inverse covariance that these estimates would have without bounds, up to the scale of each, from the products
 * of the rows' scores. The fit's own covariance cannot serve, since it leaves out the estimates that are on a bound.
 */
export function scorePrecision(fit: Fit, tested: readonly string[], x: RowData['x']): Float64Array {
  requireOwnRows(fit);
  covarianceOf(fit, []);
  const others = Object.keys(fit.params).filter(
    (name) => !tested.includes(name) && fit.standardErrors[name] !== null,
  );
  const base = rowLikelihoods(fit, fit.params, x);
  const scores = [...tested, ...others].map((name) => scoreOf(fit, name, base, x));
  const products = scores.flatMap((a) =>
    scores.map((b) => a.reduce((sum, value, t) => sum + value * b[t], 0)),
  );
  return leadingPrecision(Float64Array.from(products), tested.length);
}

/** The inverse covariance of the first `count` estimates, from that of all. */
export function leadingPrecision(precision: Float64Array, count: number): Float64Array {
  const size = Math.sqrt(precision.length);
  return invert(submatrix(invert(precision, size), size, [...Array(count).keys()]), count);
}
