import {
  check,
  densityCheck,
  invalidOption,
  meanChecks,
  readOptions,
  regressorChecks,
  type DensityOption,
  type MeanOptions,
  type Params,
  type RegressorOptions,
  type Several,
} from '@logvol/core';
import type { Optimizer } from '@logvol/optim';

/** A term g(λ, x_t) of the log-variance that is not linear in its parameters λ. */
export interface NonlinearTerm {
  /** The names of λ, with their start values. */
  readonly start: Params;
  /** The columns of `x` that it reads. */
  readonly columns: readonly string[];
  /** g for one row; `x` holds that row's values. */
  value(params: Params, x: Params): number;
}

export interface LogGarchOptions extends MeanOptions, RegressorOptions {
  /** The order P of the terms in ln ε²; 1 by default. */
  readonly arch?: number;
  /** The order Q of the terms in ln σ²; 1 by default. */
  readonly garch?: number;
  /** Any set of lags, in place of `arch`. */
  readonly archLags?: Several<number>;
  /** Any set of lags, in place of `garch`. */
  readonly garchLags?: Several<number>;
  /** With n = 1 after a fall: `sign` adds n, `slope` adds n · ln ε², and `both` adds both. */
  readonly asymmetry?: 'none' | 'sign' | 'slope' | 'both';
  /** The lags of the asymmetry; by default those of the terms in ln ε². */
  readonly asymmetryLags?: Several<number>;
  /** A zero is `missing` by default. `min` puts the smallest other |ε| in its place, which biases the estimates. */
  readonly zeros?: 'missing' | 'min';
  /** The d of an equation in ln σ^d; 2 by default. It rescales omega, the sign terms and the regressors. */
  readonly power?: number;
  readonly g?: NonlinearTerm;
  /** The law of z in simulations. Estimation by `arma` assumes none. */
  readonly dist?: DensityOption;
  readonly method?: 'arma';
  readonly covariance?: 'sandwich' | 'hessian' | 'opg' | 'hac';
  readonly optimizer?: Optimizer;
}

const checks = {
  arch: check.order,
  garch: check.order,
  archLags: check.lags,
  garchLags: check.lags,
  asymmetry: check.oneOf('none', 'sign', 'slope', 'both'),
  asymmetryLags: check.lags,
  zeros: check.oneOf('missing', 'min'),
  power: check.positive,
  g: check.rule<NonlinearTerm>('an object with start, columns and value()', (value) => {
    const g = value as Partial<NonlinearTerm> | null;
    return typeof g?.value === 'function' && Array.isArray(g.columns) && typeof g.start === 'object';
  }),
  dist: densityCheck,
  method: check.oneOf('arma'),
  covariance: check.oneOf('sandwich', 'hessian', 'opg', 'hac'),
  optimizer: check.objectWith<Optimizer>('a minimiser', 'minimize'),
  ...regressorChecks,
  ...meanChecks,
};

type Defaulted = 'asymmetry' | 'zeros' | 'power' | 'dist' | 'method' | 'covariance';

/** Checked options with their defaults. */
export type Settings = ReturnType<typeof readOptions<typeof checks>> &
  Required<Pick<LogGarchOptions, Defaulted>>;

export function resolveOptions(given: LogGarchOptions): Settings {
  const options = readOptions('log-GARCH', given, checks);
  for (const order of ['arch', 'garch'] as const) {
    if (options[order] !== undefined && options[`${order}Lags`] !== undefined) {
      throw invalidOption(`${order}Lags`, `and ${order} both set the same lags. Give one of them.`);
    }
  }
  if (options.asymmetryLags !== undefined && (options.asymmetry ?? 'none') === 'none') {
    throw invalidOption('asymmetryLags', 'needs an asymmetry: sign, slope or both.');
  }
  return {
    ...(options.archLags === undefined && { arch: 1 }),
    ...(options.garchLags === undefined && { garch: 1 }),
    asymmetry: 'none',
    zeros: 'missing',
    power: 2,
    dist: 'normal',
    method: 'arma',
    covariance: 'sandwich',
    ...options,
  };
}
