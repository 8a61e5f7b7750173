import { check, rowChecks, withDefaults, type Checked } from '@logvol/core/internal/options';
import { backtestOptions } from './options';
import type { BacktestOptions } from './types';

export interface BacktestSettings
  extends
    Required<Pick<BacktestOptions, 'window' | 'refit' | 'expanding' | 'horizon'>>,
    Omit<
      BacktestOptions,
      'window' | 'refit' | 'expanding' | 'horizon' | 'levels' | 'dates' | 'onProgress' | 'signal'
    > {
  readonly levels: readonly number[];
}

export const backtestChecks = {
  ...backtestOptions,
  dates: check.asGiven,
  x: rowChecks.x,
  name: check.rule<string>('text', (name) => typeof name === 'string'),
  onProgress: check.rule('a function', (value) => typeof value === 'function'),
  signal: check.objectWith('an AbortSignal', 'throwIfAborted'),
};

/** Refits happen at origins, so they are a whole number of horizons apart. */
export const refitAtOrigins = (refit: number, horizon: number): number =>
  horizon * Math.ceil(refit / horizon);

/** The checked options with their defaults. */
export function backtestSettings(given: Checked<typeof backtestChecks>): BacktestSettings {
  const settings = withDefaults<BacktestSettings>(backtestOptions, given);
  return { ...settings, refit: refitAtOrigins(settings.refit, settings.horizon) };
}
