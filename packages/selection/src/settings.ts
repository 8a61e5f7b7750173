import type { Model } from '@logvol/core';
import { check, invalidOption, readOptions, rowChecks } from '@logvol/core/internal/options';
import type { LogGarchOptions } from '@logvol/loggarch';
import type { SelectOptions } from './types';

const checks = {
  ...rowChecks,
  name: check.string,
  keep: check.listOf(check.text),
  level: check.rule<number>(
    'a number between 0 and 1, such as 0.05',
    (level) => typeof level === 'number' && level > 0 && level < 1,
  ),
  diagnostics: check.oneOf('ljung-box', 'none'),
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
  const { keep = [], level = 0.05, diagnostics = 'ljung-box' } = readOptions('select', options, checks);
  return { keep, level, diagnostics, onProgress: options.onProgress, signal: options.signal };
}

/** Refuses a model whose equations are not free linear regressions. */
export function requireSearchable(model: Model): asserts model is Model<LogGarchOptions> {
  if (model.id !== 'log-garch') {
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
      'makes the mean nonlinear, so select cannot search it. Use more --ar lags instead.',
    );
  }
  const restriction = (['fix', 'bounds', 'start'] as const).find((name) => options[name] !== undefined);
  if (restriction !== undefined) {
    throw invalidOption(restriction, 'does not apply to select. Leave it out; --keep locks a term in.');
  }
}
