import {
  calendarChecks,
  check,
  invalidOption,
  rowChecks,
  withDefaults,
  type Checked,
} from '@logvol/core/internal/options';
import { transformCheck } from '../prices/transform';
import { backtestOptions, PRICE_BANDS } from './options';
import type { BacktestOptions } from './types';

export interface BacktestSettings
  extends
    Required<Pick<BacktestOptions, 'window' | 'refit' | 'expanding' | 'horizon'>>,
    Omit<
      BacktestOptions,
      'window' | 'refit' | 'expanding' | 'horizon' | 'levels' | 'bands' | 'dates' | 'onProgress' | 'signal'
    > {
  readonly levels: readonly number[];
  /** Empty without prices. */
  readonly bands: readonly number[];
}

export const backtestChecks = {
  ...backtestOptions,
  dates: check.asGiven,
  x: rowChecks.x,
  ...calendarChecks,
  name: check.string,
  onProgress: check.rule('a function', (value) => typeof value === 'function'),
  signal: check.objectWith('an AbortSignal', 'throwIfAborted'),
};

/** What one series takes beyond those. */
export const priceChecks = {
  prices: check.rule<ArrayLike<number>>(
    'an array of numbers',
    (prices) =>
      prices instanceof Float64Array ||
      (Array.isArray(prices) && prices.every((price) => typeof price === 'number')),
  ),
  transform: transformCheck,
};

const MOST_BANDS = 200;

/** The ends of the price intervals. */
export function bandsOf({
  prices,
  bands,
}: {
  prices?: unknown;
  bands?: readonly number[];
}): readonly number[] {
  if (bands === undefined) return prices === undefined ? [] : PRICE_BANDS;
  if (bands.length > 0 && prices === undefined)
    throw invalidOption('bands', 'gives price intervals, which need the prices of one series. Leave it out.');
  if (bands.length === 1 || bands.length > MOST_BANDS)
    throw invalidOption('bands', `must hold 2 to ${MOST_BANDS} ends of intervals, such as 0.05 and 0.95.`);
  return bands;
}

/** Refits happen at origins, so they are a whole number of horizons apart. */
export const refitAtOrigins = (refit: number, horizon: number): number =>
  horizon * Math.ceil(refit / horizon);

/** The checked options with their defaults. */
export function backtestSettings(
  given: Checked<typeof backtestChecks & typeof priceChecks>,
): BacktestSettings {
  const settings = withDefaults<BacktestSettings>(backtestOptions, given);
  return { ...settings, bands: bandsOf(given), refit: refitAtOrigins(settings.refit, settings.horizon) };
}
