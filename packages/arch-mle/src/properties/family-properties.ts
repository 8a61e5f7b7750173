import type { Params, Properties, PropertyOptions } from '@logvol/core';
import { termsWith, unknownProperties } from '@logvol/core/internal';
import type { Density } from '@logvol/distributions';
import { dominantRoot } from '@logvol/linalg';
import { byLag } from '../expected-variances';
import type { Structure } from '../structure';
import { coefficientsOf } from './coefficients';
import { egarchMoments, egarchStationarity } from './egarch';
import { toProperties, withoutVariance, type Moments, type Stationarity } from './figures';
import { squaresMoments } from './squares-moments';
import { squaresStationarity } from './squares-stationarity';

const LONGEST_LAG = 1000;

/** The properties of a member of the GARCH family, whose E s_t = omega + Σ feedback_i E s_{t−i}. */
export function familyProperties(
  structure: Structure,
  { params, density, feedback }: { params: Params; density: Density; feedback: readonly number[] },
  options: Required<PropertyOptions>,
): Properties {
  const regressors = termsWith(structure.regressors, params).filter(({ name }) => params[name] !== 0);
  const windows = regressors.filter(({ source }) => source === 'shocks');
  const outside = regressors.find(({ source }) => source !== 'shocks');

  /** Other regressors move the intercept only, which leaves the Lyapunov exponent as it is. */
  function join(stationarity: Stationarity, moments: () => Moments): Properties {
    if (outside === undefined) return toProperties(stationarity, moments());
    const absent = { reason: `It depends on how the regressors behave, such as that of ${outside.name}.` };
    return toProperties({ ...stationarity, strictlyStationary: absent }, withoutVariance(absent, absent));
  }

  if (structure.log) {
    if (windows.length > 0) return unknownProperties('No formula is known for EGARCH with an eqwma term.');
    const [alpha, gamma, beta] = (['alpha', 'gamma', 'beta'] as const).map((stem) =>
      byLag(structure, params, stem),
    );
    const found = dominantRoot(beta);
    const root = Math.abs(found - 1) < 1e-14 ? 1 : found;
    const coefficients = { omega: params.omega, alpha, gamma, beta, root, density };
    return join(egarchStationarity(coefficients), () => egarchMoments(coefficients, options));
  }
  const coefficients = coefficientsOf(structure, params, density, feedback);
  if (coefficients.phi.length > LONGEST_LAG)
    return unknownProperties(`It is not worked out for lags beyond ${LONGEST_LAG}.`);
  if (windows.some(({ name }) => params[name] < 0) || coefficients.alpha.some((value) => value < 0))
    return unknownProperties('A coefficient is negative, so σ² may not stay positive.');
  return join(squaresStationarity(coefficients, options), () => squaresMoments(coefficients, options));
}
