import type { Model } from '@logvol/core';
import {
  check,
  invalidOption,
  named,
  option,
  readOptions,
  rowChecks,
  say,
  withDefaults,
} from '@logvol/core/internal/options';
import type { LogGarchOptions } from '@logvol/loggarch';
import type { SelectOptions } from './types';

const group = 'Search';

export const selectOptions = {
  keep: option.names({
    group,
    label: 'Kept terms',
    help: 'terms that stay whatever their p-value',
    example: 'alpha1,day[Sat]',
  }),
  level: option.number({
    group,
    label: 'Significance level',
    help: 'the level of the t tests and the encompassing test',
    placeholder: 'P',
    default: 0.05,
    check: check.rule<number>(
      'a number between 0 and 1, such as 0.05',
      (level) => typeof level === 'number' && level > 0 && level < 1,
    ),
  }),
  diagnostics: option.choice(
    { 'ljung-box': 'Ljung–Box', none: 'None' },
    {
      group,
      label: 'Diagnostics',
      help: 'the tests on z and z², at 2.5%, that a model must pass',
      placeholder: 'KIND',
      default: 'ljung-box',
    },
  ),
};

const checks = {
  ...rowChecks,
  ...selectOptions,
  name: check.string,
  onProgress: check.callback,
  signal: check.signal,
};

/** Checked options with their defaults. */
export interface Settings extends Pick<SelectOptions, 'onProgress' | 'signal'> {
  readonly keep: readonly string[];
  readonly level: number;
  readonly diagnostics: NonNullable<SelectOptions['diagnostics']>;
}

export function readSettings(options: SelectOptions): Settings {
  const given = readOptions('select', options, checks) as Partial<Settings>;
  return withDefaults<Settings>(selectOptions, { keep: [], ...given });
}

/** Whether a model of this kind can be a regression for the log of the variance, less some `drop`ped terms. */
export function isSearchable({ descriptor }: Pick<Model, 'descriptor'>): boolean {
  const { drop, method } = descriptor?.options ?? {};
  return descriptor?.series === 'returns' && drop !== undefined && method?.choices?.ols !== undefined;
}

/** Refuses a model whose equations are not free linear regressions. */
export function requireSearchable(model: Model): asserts model is Model<LogGarchOptions> {
  if (!isSearchable(model)) {
    throw invalidOption(
      'model',
      `is ${model.name}, and select searches log-ARCH-X models only. Use log-garch.`,
    );
  }
  const options: LogGarchOptions = model.options;
  if (options.method !== 'ols') {
    throw invalidOption('method', `is ${options.method}, and select works by ols only. Set it to ols.`);
  }
  if ([options.ma ?? []].flat().length > 0) {
    throw invalidOption(
      'ma',
      say`makes the mean nonlinear, so select cannot search it. Use more ${named('ar')} lags instead.`,
    );
  }
  const restriction = (['fix', 'restrict', 'bounds', 'start'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (restriction !== undefined) {
    throw invalidOption(
      restriction,
      say`does not apply to select. Leave it out; ${named('keep')} locks a term
      in.`,
    );
  }
}
