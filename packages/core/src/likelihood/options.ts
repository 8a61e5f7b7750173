import { dominantRoot } from '@logvol/linalg';
import type { Optimizer } from '@logvol/optim';
import type { CovarianceKind } from '../contracts';
import { densityOption, type DensityOption } from '../process/density';
import { meanOptions, type MeanOptions } from '../process/mean';
import { option } from '../options/describe';
import { check, invalidOption, type Described } from '../options/check';
import { restrictionOptions, type RestrictionOptions } from '../options/restrictions';
import type { Condition } from '../definition';

/** What every model that is fitted by likelihood takes. */
export interface LikelihoodOptions extends MeanOptions, RestrictionOptions {
  /** The innovation distribution: `normal` (the default), `t`, `ged`, `skew-t`, or your own. */
  readonly dist?: DensityOption;
  /** `sandwich` by default, which holds even if the density is wrong. */
  readonly covariance?: CovarianceKind;
  /** How many first observations to leave out of the likelihood, while the recursion forgets its start. */
  readonly skip?: number;
  readonly optimizer?: Optimizer;
}

const advanced = { group: 'Estimation', advanced: true };

export const likelihoodOptions = {
  dist: densityOption,
  zeros: option.choice(
    { keep: 'Kept', missing: 'Missing' },
    {
      ...advanced,
      label: 'Zero returns',
      help: 'how a return of exactly 0 counts',
      placeholder: 'POLICY',
      default: 'keep',
    },
  ),
  covariance: option.choice(
    {
      sandwich: 'Sandwich',
      hessian: 'Hessian',
      opg: 'Outer product',
      hac: 'HAC',
      kurtosis: 'Kurtosis (normal QML)',
    },
    { ...advanced, label: 'Standard errors', help: 'the kind of standard errors', default: 'sandwich' },
  ),
  skip: option.integer({
    ...advanced,
    label: 'Skipped observations',
    help: 'leave the first observations out of the likelihood',
    placeholder: 'ROWS',
    min: 0,
    implied: '0',
  }),
  optimizer: option.code('Minimiser', check.objectWith<Optimizer>('a minimiser', 'minimize')),
  ...restrictionOptions,
  ...meanOptions,
};

/** The orders and the presample of a recursion in past shocks and variances. */
export const recursionOptions = {
  arch: option.integer({
    group: 'Model',
    label: 'ARCH order',
    help: 'the number of past shocks, alpha1 to alphaP',
    placeholder: 'P',
    min: 0,
    max: 100,
    default: 1,
  }),
  garch: option.integer({
    group: 'Model',
    label: 'GARCH order',
    help: 'the number of past variances, beta1 to betaQ',
    placeholder: 'Q',
    min: 0,
    max: 100,
    default: 1,
  }),
  presample: option.choice(
    { mean: 'Mean square', first5: 'First five' },
    {
      ...advanced,
      label: 'Presample',
      help: 'where the recursion starts',
      implied: 'mean',
    },
  ),
};

/** The option that chooses among a model's estimators. */
export function methodOption<const Method extends string>(
  labels: Readonly<Record<Method, string>>,
  usual: NoInfer<Method>,
): Described<Method> {
  return option.choice(labels, {
    ...advanced,
    label: 'Method',
    help: 'the estimator',
    placeholder: 'NAME',
    default: usual,
  });
}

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
