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
   * A zero is `missing` by default. So it is under `exact` (`arma` only), where the Kalman filter gives the exact
   * likelihood of the ARMA form. `min` puts the smallest other |ε| in its place, and `indicator` (`qml` only) leaves
   * its terms in ln ε² out. Those two bias the estimates.
   */
  readonly zeros?: 'missing' | 'min' | 'indicator' | 'exact';
  /** The |ε| that takes the place of a zero. It implies `zeros: 'min'`. */
  readonly zeroReplacement?: number;
  /** A lower bound: any smaller |ε|, a zero too, is raised to it. It implies `zeros: 'min'`. */
  readonly minShock?: number;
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
  /**
   * The recursion starts from the sample's `mean` by default. `qml` may start from the variance of the `first5`
   * observations, and `arma` from the `first` observation.
   */
  readonly presample?: 'mean' | 'first5' | 'first';
  /** For `qml`: ε² and σ² before the sample, in place of a `presample`. */
  readonly presampleVariance?: number;
}

const { arch, garch, presample } = recursionOptions;
const more = { group: 'Model', advanced: true };
const size = { group: 'Estimation', advanced: true, placeholder: 'SIZE', check: check.positive };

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
    {
      missing: 'Missing',
      min: 'Smallest value',
      indicator: 'Indicator (QML)',
      exact: 'Missing, by the Kalman filter',
    },
    {
      group: 'Estimation',
      advanced: true,
      label: 'Zero returns',
      help: likelihoodOptions.zeros.help,
      placeholder: 'POLICY',
      default: 'missing',
      needs: { indicator: { method: 'qml' }, exact: { method: 'arma' } },
    },
  ),
  zeroReplacement: option.number({
    ...size,
    label: 'Replacement for zeros',
    help: 'the shock that takes the place of a zero',
  }),
  minShock: option.number({
    ...size,
    label: 'Least shock',
    help: 'raise any smaller shock, a zero too, to this size',
  }),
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
  presample: option.choice(
    { mean: 'Mean square', first5: 'First five', first: 'First observation (ARMA)' },
    {
      group: 'Estimation',
      advanced: true,
      label: presample.label,
      help: presample.help,
      implied: 'mean',
      needs: { first5: { method: 'qml' }, first: { method: 'arma' } },
    },
  ),
  presampleVariance: option.number({
    ...size,
    label: 'Presample variance',
    help: 'for QML, the squared shock and the variance before the sample',
    placeholder: 'VARIANCE',
  }),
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
  const { method, zeros, presample } = settings;
  if (method === 'ols') checkRegression(settings);
  const needs = {
    dist: settings.dist !== 'normal' && 'qml',
    zeros: logGarchOptions.zeros.needs?.[zeros]?.method,
    covariance: settings.covariance === 'kurtosis' && 'qml',
    presample:
      presample && (logGarchOptions.presample.needs?.[presample]?.method ?? (method === 'ols' && 'arma')),
    presampleVariance: settings.presampleVariance !== undefined && 'qml',
    skip: settings.skip !== undefined && 'qml',
  };
  for (const [culprit, needed] of Object.entries(needs)) {
    if (!needed || needed === method) continue;
    throw invalidOption(
      culprit,
      say`as given does not apply to the method ${method}. Leave it out, or use ${named('method', needed)}.`,
    );
  }
}

/** Refuses two options that each say how the recursion starts, or what a zero is. */
function checkRivals({ zeros, zeroReplacement, minShock, presample, presampleVariance }: Settings): void {
  const policy = zeros !== 'min' && named('zeros', zeros);
  const rivals = {
    zeroReplacement: zeroReplacement && (policy || (minShock && named('minShock'))),
    minShock: minShock && policy,
    presampleVariance: presampleVariance && presample && named('presample'),
    presample: presample && zeros === 'exact' && policy,
  };
  for (const [culprit, rival] of Object.entries(rivals))
    if (rival) throw invalidOption(culprit, say`does not go with ${rival}. Give one of them.`);
}

/** To the recursion, `exact` is `missing`. */
export const zeroPolicyOf = ({ zeros }: Settings): Exclude<Settings['zeros'], 'exact'> =>
  zeros === 'exact' ? 'missing' : zeros;

/** Lags take the place of an order, the method follows from the distribution, and the zero policy from a size. */
export function defaultsFor({
  archLags,
  garchLags,
  method,
  dist = 'normal',
  zeroReplacement,
  minShock,
}: Partial<Settings>): Partial<Settings> {
  return {
    ...(archLags && { arch: undefined }),
    ...(method === 'ols' && { garch: 0 }),
    ...(garchLags && { garch: undefined }),
    ...(dist !== 'normal' && { method: 'qml' }),
    ...((zeroReplacement ?? minShock) && { zeros: 'min' }),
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
  checkRivals(settings);
}
