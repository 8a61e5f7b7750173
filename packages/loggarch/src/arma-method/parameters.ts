import { meanPresent, type Params } from '@logvol/core';
import type { Structure } from '../structure';
import type { ArmaForm } from './design';

/** Where the search starts, as (α, β) on the first lag of each. */
const STARTS = [
  [0.03, 0.96],
  [0.1, 0.8],
  [0.1, 0.3],
];

/** The parameters of the centred ARMA form, to and from those that the user sees. */
export interface ParameterMap {
  readonly starts: Float64Array[];
  /** A start with these slopes, and the level of y at its mean. */
  startFrom(params: Params): Float64Array;
  toParams(theta: Float64Array, elnz2: number): Params;
  /** ∂params/∂(θ, τ), one row a parameter. */
  jacobian(theta: Float64Array, elnz2: number): Float64Array;
}

/**
 * With ȳ the mean that was taken out of y, omega = θ_0 + ȳ (1 − Σα − Σβ) − τ (1 − Σβ).
 * The d-th power form multiplies omega and the columns' coefficients by d / 2.
 */
export function parameterMap(
  { lags, settings }: Structure,
  { design, names, constants }: ArmaForm,
): ParameterMap {
  const size = names.length;
  const centre = constants.meanLogSquare;
  const firstBeta = 1 + lags.alpha.length;
  const firstGamma = firstBeta + lags.beta.length;
  const firstColumn = firstGamma + lags.gamma.length;
  const firstCurved = firstColumn + design.columns.length;
  const factor = (a: number): number =>
    a === 0 || (a >= firstColumn && a < firstCurved) ? settings.power / 2 : 1;
  const rest = (theta: Float64Array, from: number): number =>
    theta.subarray(from, firstGamma).reduce((left, value) => left - value, 1);

  function startFrom(params: Params): Float64Array {
    const theta = Float64Array.from(
      names,
      (name, a) => (params[name] ?? settings.g?.start[name] ?? 0) / factor(a),
    );
    theta[0] = design.curve ? -meanPresent(design.curve.values(theta.subarray(firstCurved))) : 0;
    for (let a = firstGamma; a < firstCurved; a++) {
      if (theta[a] !== 0)
        theta[0] -= theta[a] * (a < firstColumn ? centre / 2 : meanPresent(design.columns[a - firstColumn]));
    }
    return theta;
  }

  const pairs = lags.beta.length === 0 ? [[0.1, 0]] : STARTS;
  return {
    starts: pairs.map(([alpha, beta]) =>
      startFrom({ [`alpha${lags.alpha[0]}`]: alpha, [`beta${lags.beta[0]}`]: beta }),
    ),
    startFrom,
    toParams(theta, elnz2) {
      const omega = theta[0] + centre * rest(theta, 1) - elnz2 * rest(theta, firstBeta);
      return Object.fromEntries(names.map((name, a) => [name, factor(a) * (a === 0 ? omega : theta[a])]));
    },
    jacobian(theta, elnz2) {
      const jacobian = new Float64Array(size * (size + 1));
      for (let a = 0; a < size; a++) jacobian[a * (size + 1) + a] = factor(a);
      for (let a = 1; a < firstGamma; a++) jacobian[a] = factor(0) * ((a < firstBeta ? 0 : elnz2) - centre);
      jacobian[size] = -factor(0) * rest(theta, firstBeta);
      return jacobian;
    },
  };
}
