import { dominantRoot } from '@logvol/linalg';
import type { Optimizer } from '@logvol/optim';
import type { CovarianceKind } from '../contracts';
import { densityCheck, type DensityOption } from '../model/density';
import { meanChecks, type MeanOptions } from '../model/mean';
import { check, invalidOption } from '../options';
import { restrictionChecks, type RestrictionOptions } from '../model/restrictions';
import type { Condition } from './search';

/** What every model that is fitted by likelihood takes. */
export interface LikelihoodOptions extends MeanOptions, RestrictionOptions {
  /** The law of z: `normal` (the default), `t`, `ged`, `skew-t`, or your own. */
  readonly dist?: DensityOption;
  /** `sandwich` by default, which holds even if the density is wrong. */
  readonly covariance?: CovarianceKind;
  /** How many first rows to leave out of the likelihood, while the recursion forgets its start. */
  readonly skip?: number;
  readonly optimizer?: Optimizer;
}

export const likelihoodChecks = {
  dist: densityCheck,
  covariance: check.oneOf('sandwich', 'hessian', 'opg', 'hac', 'kurtosis'),
  skip: check.wholeNumber(0, Infinity),
  optimizer: check.objectWith<Optimizer>('a minimiser', 'minimize'),
  ...restrictionChecks,
  ...meanChecks,
};

/** The `kurtosis` covariance is that of the normal quasi-likelihood in the variance parameters alone. */
export function checkKurtosisCovariance({ covariance, dist }: LikelihoodOptions, jointMean: boolean): void {
  if (covariance !== 'kurtosis' || (dist === 'normal' && !jointMean)) return;
  throw invalidOption(
    'covariance',
    'kurtosis needs normal shocks, and no mean that is fitted jointly. Use sandwich.',
  );
}

/** No root of a polynomial in past states may lie further out than this. */
export const STABLE = 0.9999;

/** The condition for several lags; one lag has plain bounds at ±STABLE. */
export function stabilityConditions(stem: string, lags: readonly number[], sign = 1): Condition[] {
  if (lags.length < 2) return [];
  const longest = Math.max(...lags);
  return [
    {
      text: `that keeps the roots of the ${stem} terms stable`,
      parameter: `${stem}${longest}`,
      value: (params) =>
        STABLE -
        dominantRoot(Array.from({ length: longest }, (_, j) => sign * (params[`${stem}${j + 1}`] ?? 0))),
    },
  ];
}
