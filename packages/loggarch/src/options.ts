import type { LikelihoodOptions, Params, RegressorOptions, Several } from '@logvol/core';
import {
  check,
  type Checked,
  checkKurtosisCovariance,
  likelihoodChecks,
  invalidOption,
  readOptions,
  regressorChecks,
} from '@logvol/core/internal';

/** A term g(λ, x_t) of the log-variance that is not linear in its parameters λ. */
export interface NonlinearTerm {
  /** The names of λ, with their start values. */
  readonly start: Params;
  /** The columns of `x` that it reads. */
  readonly columns: readonly string[];
  /** g for one row; `x` holds that row's values. */
  value(params: Params, x: Params): number;
}

export interface LogGarchOptions extends LikelihoodOptions, RegressorOptions {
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
  /**
   * A zero is `missing` by default. `min` puts the smallest other |ε| in its place, and `indicator` (`qml` only) leaves
   * its terms in ln ε² out. Both bias the estimates.
   */
  readonly zeros?: 'missing' | 'min' | 'indicator';
  /** The d of an equation in ln σ^d; 2 by default. It rescales omega, the sign terms and the regressors. */
  readonly power?: number;
  readonly g?: NonlinearTerm;
  /** Terms of the mean or the variance to leave out, by parameter name. The rows used stay those of the whole model. */
  readonly drop?: Several<string>;
  /**
   * Least squares on the ARMA form (the default); `ols`, a plain regression, which implies `garch: 0`; or the
   * likelihood of ε, which a `dist` other than normal implies.
   */
  readonly method?: 'arma' | 'ols' | 'qml';
  /** For `qml`: σ² starts from the `mean` of ε² (the default), or from the variance of the `first5` rows. */
  readonly presample?: 'mean' | 'first5';
}

export const checks = {
  arch: check.order,
  garch: check.order,
  archLags: check.lags,
  garchLags: check.lags,
  asymmetry: check.oneOf('none', 'sign', 'slope', 'both'),
  asymmetryLags: check.lags,
  zeros: check.oneOf('missing', 'min', 'indicator'),
  power: check.positive,
  g: check.rule<NonlinearTerm>('an object with start, columns and value()', (value) => {
    const g = value as Partial<NonlinearTerm> | null;
    return typeof g?.value === 'function' && Array.isArray(g.columns) && typeof g.start === 'object';
  }),
  drop: check.listOf(check.text),
  method: check.oneOf('arma', 'ols', 'qml'),
  presample: check.oneOf('mean', 'first5'),
  ...regressorChecks,
  ...likelihoodChecks,
};

type Defaulted = 'asymmetry' | 'zeros' | 'power' | 'dist' | 'method' | 'covariance';

/** Checked options with their defaults. */
export type Settings = Checked<typeof checks> & Required<Pick<LogGarchOptions, Defaulted>>;

function checkRegression({ garch = 0, garchLags = [], g }: Settings): void {
  const option = garch > 0 ? 'garch' : garchLags.length > 0 ? 'garchLags' : g && 'g';
  if (option === undefined) return;
  throw invalidOption(
    option,
    'adds a term that the method ols, a linear regression, cannot fit. Leave it out, or use --method arma.',
  );
}

function checkMethod(settings: Settings): void {
  checkKurtosisCovariance(settings, false);
  if (settings.method === 'qml') return;
  if (settings.method === 'ols') checkRegression(settings);
  const needsLikelihood = {
    dist: settings.dist !== 'normal',
    zeros: settings.zeros === 'indicator',
    covariance: settings.covariance === 'kurtosis',
    presample: settings.presample !== undefined,
    skip: settings.skip !== undefined,
  };
  const option = Object.entries(needsLikelihood).find(([, given]) => given)?.[0];
  if (option === undefined) return;
  throw invalidOption(
    option,
    `as given does not apply to the method ${settings.method}. Leave it out, or use --method qml.`,
  );
}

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
  const settings: Settings = {
    ...(options.archLags === undefined && { arch: 1 }),
    ...(options.garchLags === undefined && { garch: options.method === 'ols' ? 0 : 1 }),
    asymmetry: 'none',
    zeros: 'missing',
    power: 2,
    dist: 'normal',
    method: (options.dist ?? 'normal') === 'normal' ? 'arma' : 'qml',
    covariance: 'sandwich',
    ...options,
  };
  checkMethod(settings);
  return settings;
}
