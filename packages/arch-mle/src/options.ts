import type { LikelihoodOptions, RegressorOptions } from '@logvol/core';
import {
  check,
  checkKurtosisCovariance,
  invalidOption,
  likelihoodChecks,
  meanEquation,
  readOptions,
  regressorChecks,
  regressorTerms,
  type Check,
  type Checked,
} from '@logvol/core/internal';
import type { Family } from './families/family';

interface FamilyOptions extends LikelihoodOptions, RegressorOptions {
  /** The order P of the terms in past shocks; 1 by default. */
  readonly arch?: number;
  /** The order Q of the terms in past variances; 1 by default. */
  readonly garch?: number;
  /** Zeros are ordinary values (`keep`) by default. */
  readonly zeros?: 'keep' | 'missing';
  /** σ² starts from the `mean` of ε² (the default), or from the variance of the `first5` rows. */
  readonly presample?: 'mean' | 'first5';
}

export interface GarchOptions extends FamilyOptions {
  /** `ols` is least squares of ε² on its lags, and implies `garch: 0`. */
  readonly method?: 'ml' | 'ols';
}

export interface GjrOptions extends FamilyOptions {
  readonly method?: 'ml';
}

export interface EgarchOptions extends FamilyOptions {
  readonly method?: 'ml';
  /** Imposes a sufficient condition for invertibility, on EGARCH(1,1) without variance regressors. */
  readonly invertible?: boolean;
}

export interface GumbelGarchOptions extends Omit<FamilyOptions, 'dist'> {
  readonly method?: 'ml' | 'yule-walker';
}

export type Method = 'ml' | 'ols' | 'yule-walker';

const checks = {
  arch: check.order,
  garch: check.order,
  zeros: check.oneOf('keep', 'missing'),
  method: check.oneOf<Method>('ml'),
  presample: check.oneOf('mean', 'first5'),
  invertible: check.flag,
  ...regressorChecks,
  ...likelihoodChecks,
};

/** Checked options with their defaults. */
export type Settings = Checked<typeof checks> &
  Required<Pick<Checked<typeof checks>, 'arch' | 'garch' | 'zeros' | 'method' | 'covariance'>>;

function refuse(options: object, names: readonly string[], reason: string): void {
  const given = names.find((name) => name in options);
  if (given !== undefined) throw invalidOption(given, `does not apply to ${reason}. Leave it out.`);
}

function checkMethod(settings: Settings): void {
  const { method, arch, garch, covariance } = settings;
  if (method === 'ols') {
    if (garch > 0) throw invalidOption('garch', 'must be 0 for least squares, which fits ARCH alone.');
    if (settings.dist !== 'normal')
      throw invalidOption('dist', 'does not apply to least squares. Leave it out.');
    if (covariance === 'kurtosis')
      throw invalidOption('covariance', 'kurtosis does not apply to least squares.');
    refuse(settings, ['skip'], 'least squares');
  }
  if (method === 'yule-walker') {
    refuse(
      settings,
      ['skip', 'fix', 'bounds', 'start', 'optimizer', ...Object.keys(regressorChecks)],
      'Yule-Walker, which solves for moments',
    );
    if (arch < Math.max(garch, 1))
      throw invalidOption('arch', 'must be at least 1, and at least garch, for Yule-Walker.');
    if (covariance !== 'hac')
      throw invalidOption('covariance', 'must be hac for Yule-Walker, whose moments are autocorrelated.');
    if (meanEquation(settings).kind !== 'zero')
      throw invalidOption('mean', 'must be zero for Yule-Walker. Use --method ml.');
  }
}

export function resolveOptions(family: Family, given: object): Settings {
  const table: Record<string, Check<unknown>> = { ...checks, method: check.oneOf(...family.methods) };
  if (family.density) delete table.dist;
  if (family.id !== 'egarch') delete table.invertible;
  const options = readOptions(family.name, given, table) as Checked<typeof checks>;
  const settings: Settings = {
    arch: 1,
    garch: options.method === 'ols' ? 0 : 1,
    ...(!family.density && { dist: 'normal' }),
    zeros: 'keep',
    method: 'ml',
    covariance: options.method === 'yule-walker' ? 'hac' : 'sandwich',
    ...options,
  };
  const { arch, garch } = settings;
  if (arch === 0 && garch > 0) {
    throw invalidOption(
      'arch',
      'is 0, so no shock moves the volatility and beta has no meaning. Set garch to 0 too.',
    );
  }
  if (settings.invertible && (arch !== 1 || garch !== 1 || regressorTerms(settings).length > 0)) {
    throw invalidOption(
      'invertible',
      'is known only for EGARCH(1,1) without variance regressors. Leave it out.',
    );
  }
  const { kind, lags, regressors } = meanEquation(settings);
  if (settings.presample === 'first5' && (kind === 'custom' || lags + regressors.length > 0)) {
    throw invalidOption(
      'presample',
      'first5 needs a zero or constant mean, which cannot move that variance. Use mean.',
    );
  }
  checkMethod(settings);
  checkKurtosisCovariance(settings, kind !== 'zero');
  return settings;
}
