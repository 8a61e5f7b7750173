import type { Params } from '@logvol/core';
import { rangeOf } from '@logvol/core/internal/options';
import { meanPresent } from '@logvol/linalg/internal';
import { STARTS, type Structure } from '../structure';
import type { ArmaForm } from './design';

/** E ln z² of the normal distribution, which serves until there are residuals. */
const NORMAL_ELNZ2 = -1.27;

/** The parameters of the centred ARMA form, to and from those that the user sees. */
export interface ParameterMap {
  readonly starts: Float64Array[];
  /** A start with these slopes, and the level of y at its mean. */
  startFrom(params: Params): Float64Array;
  /** The user's parameter a over its value in the form in ln σ². */
  factor(a: number): number;
  /** θ from v, which is θ with omega / factor in the constant's place. */
  fromOmega(v: Float64Array, elnz2: number): Float64Array;
  /** ∂θ_0/∂v. */
  constantSlopes(elnz2: number): Float64Array;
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

  const fromOmega = (v: Float64Array, elnz2: number): Float64Array =>
    v.with(0, v[0] - centre * rest(v, 1) + elnz2 * rest(v, firstBeta));

  /** One of the usual starts, with the user's values in its place and inside the user's ranges. */
  function restrictedStart(usual: Params): Float64Array {
    const chosen: Params = { ...settings.g?.start, ...usual, ...settings.start };
    const within = (name: string): number => {
      const { lower, upper } = rangeOf(settings, name);
      return Math.min(Math.max(chosen[name] ?? 0, lower), upper);
    };
    const theta = startFrom(Object.fromEntries(names.map((name) => [name, within(name)])));
    return chosen.omega === undefined
      ? theta
      : fromOmega(theta.with(0, chosen.omega / factor(0)), NORMAL_ELNZ2);
  }

  const startAt = (settings.fix ?? settings.bounds ?? settings.start) ? restrictedStart : startFrom;
  const pairs = lags.beta.length === 0 ? [[0.1, 0]] : STARTS;
  return {
    starts: pairs.map(([alpha, beta]) =>
      startAt({ [`alpha${lags.alpha[0]}`]: alpha, [`beta${lags.beta[0]}`]: beta }),
    ),
    startFrom,
    factor,
    fromOmega,
    constantSlopes: (elnz2) =>
      Float64Array.from(names, (_, a) =>
        a === 0 ? 1 : a < firstBeta ? centre : a < firstGamma ? centre - elnz2 : 0,
      ),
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
