import type { Observations, TypedFit } from '@logvol/core';
import { readOptions } from '@logvol/core/internal/options';
import { forecast, type Forecast, type ForecastData } from '@logvol/forecast';
import { forecastChecks } from '@logvol/forecast/internal';
import { fitPrices, fitPricesChecks, type FitPricesOptions } from './fit-prices';

/** `dates` and `x` describe the prices, and `future` the observations ahead. */
export interface ForecastPricesOptions extends FitPricesOptions, Omit<ForecastData, 'dates' | 'x'> {}

/** Fits a model to the returns of some prices, oldest first, and forecasts. The answer holds the `fit` too. */
export function forecastPrices(
  prices: Observations,
  options: ForecastPricesOptions = {},
): Forecast & { readonly fit: TypedFit } {
  readOptions('forecastPrices', options, { ...forecastChecks, ...fitPricesChecks });
  const { model, returns, dates, x, ...ahead } = options;
  const { fit } = fitPrices(prices, { model, returns, dates, x });
  return { ...forecast(fit, ahead), fit };
}
