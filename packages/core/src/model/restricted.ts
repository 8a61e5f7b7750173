import { invalidOption } from '../options/check';
import { readEquations } from '../options/equations';
import { requireKnown, tiesOf, type RestrictionOptions } from '../options/restrictions';
import { dynamicsOf, type Dynamics } from '../process/dynamics';
import type { Estimate } from '../process/specification';

/** An estimate with one free parameter less for each tie. An estimator that has passed over a restriction is refused. */
export function restricted(
  estimate: Estimate,
  { name, options }: { readonly name: string; readonly options: RestrictionOptions },
): Estimate {
  if (options.restrict === undefined) return estimate;
  requireKnown({ restrict: options.restrict }, Object.keys(estimate.params));
  for (const { weights, value } of readEquations(options.restrict)) {
    const terms = Object.entries(weights).map(([key, weight]) => weight * estimate.params[key]);
    const gap = terms.reduce((sum, term) => sum + term, -value);
    if (Math.abs(gap) > 1e-7 * Math.max(1, ...terms.map(Math.abs)))
      throw invalidOption(
        'restrict',
        `cannot be imposed on ${name} by this method. Change it, or the method.`,
      );
  }
  return { ...estimate, freeParameters: estimate.freeParameters - tiesOf(options).size };
}

/** Rounding may leave the persistence of a model like IGARCH just below 1, and so give it a half-life and a variance. */
export function integrated(dynamics: Dynamics): Dynamics {
  const { specification, params, constants, variance } = dynamics;
  const gap = 1 - (variance.persistence ?? 0);
  if (!(gap > 0 && gap < 1e-12 && 'restrict' in specification.options && 'beta1' in params)) return dynamics;
  return dynamicsOf(specification, { ...params, beta1: params.beta1 + 4 * gap }, constants);
}
