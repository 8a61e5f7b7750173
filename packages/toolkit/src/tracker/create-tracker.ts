import type { Fit, Observations } from '@logvol/core';
import { check, invalidOption, readOptions, requireFit } from '@logvol/core/internal/options';
import { forecastOptions, transformCheck } from '@logvol/forecast/internal';
import { fitPrices, fitPricesChecks, type FitPricesOptions } from '../prices/fit-prices';
import { liveTracker } from './live-tracker';
import type { Tracker, TrackerOptions } from './types';

const { levels, shocks, periodsPerYear } = forecastOptions;

export const trackerChecks = {
  levels,
  shocks,
  periodsPerYear,
  returns: transformCheck,
  suspect: check.oneOf('warn', 'refuse'),
};

const lastPriceCheck = check.rule<number>(
  'the price at which the last return of the fit ended',
  Number.isFinite,
);

/** Fits a model to some prices, oldest first, and answers a tracker that takes the prices after them. */
export function createTracker(prices: Observations, options?: TrackerOptions & FitPricesOptions): Tracker;
/** The tracker of a fit, whose last return ended at `lastPrice`. */
export function createTracker(fit: Fit, options: TrackerOptions & { readonly lastPrice: number }): Tracker;
export function createTracker(
  given: Observations | Fit,
  options: TrackerOptions & FitPricesOptions & { readonly lastPrice?: number } = {},
): Tracker {
  if (Array.isArray(given) || ArrayBuffer.isView(given)) {
    readOptions('a tracker of prices', options, { ...trackerChecks, ...fitPricesChecks });
    const { fit, lastPrice } = fitPrices(given as Observations, options);
    return liveTracker(fit, lastPrice, options);
  }
  const fit = given as Fit;
  requireFit(fit, 'What the tracker starts from', 'Give each series a tracker of its own.');
  const { lastPrice } = readOptions('a tracker of a fit', options, {
    ...trackerChecks,
    lastPrice: lastPriceCheck,
  });
  if (fit.model.series !== 'returns')
    throw invalidOption('model', `is ${fit.model.name}, whose series has no prices. Use the fit's update.`);
  return liveTracker(fit, lastPriceCheck(lastPrice, 'lastPrice'), options);
}
