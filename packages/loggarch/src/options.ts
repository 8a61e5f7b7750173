import type { LikelihoodOptions, Params, RegressorOptions, Several } from '@logvol/core';
import {
  checkKurtosisCovariance,
  likelihoodOptions,
  methodOption,
  recursionOptions,
} from '@logvol/core/internal/likelihood';
import { check, invalidOption, named, option, say, type Checked } from '@logvol/core/internal/options';
import { regressorOptions } from '@logvol/core/internal/process';

/** A term g(λ, x_t) of the log-variance that is not linear in its parameters λ. */
export interface NonlinearTerm {
  /** The names of λ, with their start values. */
  readonly start: Params;
  /** The columns of `x` that it reads. */
  readonly columns: readonly string[];
  /** g for one observation; `x` holds that observation's values. */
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
  /** Terms of the mean or the variance to leave out, by parameter name. The observations used stay those of the whole model. */
  readonly drop?: Several<string>;
  /**
   * Least squares on the ARMA form (the default); `ols`, a plain regression, which implies `garch: 0`; or the
   * likelihood of ε, which a `dist` other than normal implies.
   */
  readonly method?: 'arma' | 'ols' | 'qml';
  /** For `qml`: σ² starts from the `mean` of ε² (the default), or from the variance of the `first5` observations. */
  readonly presample?: 'mean' | 'first5';
}

const { arch, garch, presample } = recursionOptions;
const more = { group: 'Model', advanced: true };

export const logGarchOptions = {
  arch,
  garch,
  archLags: option.lags({
    ...more,
    label: 'ARCH lags',
    help: 'chosen lags in place of the ARCH order',
    example: '1-7,14',
  }),
  garchLags: option.lags({ ...more, label: 'GARCH lags', help: 'chosen lags in place of the GARCH order' }),
  asymmetry: option.choice(
    { none: 'None', sign: 'Sign', slope: 'Slope', both: 'Both' },
    { group: 'Model', label: 'Asymmetry', help: 'how falls differ from rises', default: 'none' },
  ),
  asymmetryLags: option.lags({
    ...more,
    label: 'Asymmetry lags',
    help: 'the lags of the asymmetry',
    implied: 'the ARCH lags',
  }),
  power: option.number({
    ...more,
    label: 'Power',
    help: 'write the equation in the d-th power of sigma',
    placeholder: 'D',
    default: 2,
    check: check.positive,
  }),
  zeros: option.choice(
    { missing: 'Missing', min: 'Smallest value', indicator: 'Indicator (QML)' },
    {
      group: 'Estimation',
      advanced: true,
      label: 'Zero returns',
      help: likelihoodOptions.zeros.help,
      placeholder: 'POLICY',
      default: 'missing',
      needs: { indicator: { method: 'qml' } },
    },
  ),
  g: option.code(
    'Nonlinear term',
    check.rule<NonlinearTerm>('an object with start, columns and value()', (value) => {
      const g = value as Partial<NonlinearTerm> | null;
      return typeof g?.value === 'function' && Array.isArray(g.columns) && typeof g.start === 'object';
    }),
  ),
  drop: option.names({
    group: 'Estimation',
    advanced: true,
    label: 'Dropped terms',
    help: 'leave these terms out, on the same observations',
    example: 'alpha2,day[Tue]',
  }),
  method: methodOption({ arma: 'ARMA', ols: 'Least squares', qml: 'QML' }, 'arma'),
  presample,
  ...regressorOptions,
};

type Defaulted = 'asymmetry' | 'zeros' | 'power' | 'dist' | 'method' | 'covariance';

/** Checked options with their defaults. */
export type Settings = Checked<Omit<typeof likelihoodOptions, 'zeros'> & typeof logGarchOptions> &
  Required<Pick<LogGarchOptions, Defaulted>>;

function checkRegression({ garch = 0, garchLags = [], g }: Settings): void {
  const culprit = garch > 0 ? 'garch' : garchLags.length > 0 ? 'garchLags' : g && 'g';
  if (culprit === undefined) return;
  throw invalidOption(
    culprit,
    say`adds a term that the method ols, a linear regression, cannot fit. Leave it out, or use
      ${named('method', 'arma')}.`,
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
  const culprit = Object.entries(needsLikelihood).find(([, given]) => given)?.[0];
  if (culprit === undefined) return;
  throw invalidOption(
    culprit,
    say`as given does not apply to the method ${settings.method}. Leave it out, or use
      ${named('method', 'qml')}.`,
  );
}

/** Lags take the place of an order, and the method follows from the distribution. */
export function defaultsFor({
  archLags,
  garchLags,
  method,
  dist = 'normal',
}: Partial<Settings>): Partial<Settings> {
  return {
    ...(archLags && { arch: undefined }),
    ...(method === 'ols' && { garch: 0 }),
    ...(garchLags && { garch: undefined }),
    ...(dist !== 'normal' && { method: 'qml' }),
  };
}

export function checkSettings(settings: Settings): void {
  for (const order of ['arch', 'garch'] as const) {
    if (settings[order] !== undefined && settings[`${order}Lags`] !== undefined) {
      throw invalidOption(`${order}Lags`, say`and ${named(order)} both set the same lags. Give one of them.`);
    }
  }
  if (settings.asymmetryLags !== undefined && settings.asymmetry === 'none') {
    throw invalidOption('asymmetryLags', 'needs an asymmetry: sign, slope or both.');
  }
  checkMethod(settings);
}
