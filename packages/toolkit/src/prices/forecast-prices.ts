import type { Observations, TypedFit } from '@logvol/core';
import { readOptions } from '@logvol/core/internal/options';
import { forecast, type Forecast, type ForecastData } from '@logvol/forecast';
import { forecastChecks } from '@logvol/forecast/internal';
import { fitPrices, fitPricesChecks, type FitPricesOptions } from './fit-prices';

/** `dates` and `x` describe the prices, and `future` the observations ahead. */
export interface ForecastPricesOptions
  extends FitPricesOptions, Omit<ForecastData, 'dates' | 'x' | 'history' | 'lastPrice' | 'transform'> {}

/** Fits a model to the returns of some prices, oldest first, and forecasts. The answer holds the `fit` too. */
export function forecastPrices(
  prices: Observations,
  options: ForecastPricesOptions = {},
): Forecast & { readonly fit: TypedFit } {
  const { transform: _transform, ...checks } = forecastChecks;
  readOptions('forecastPrices', options, { ...checks, ...fitPricesChecks });
  const { model, returns, dates, x, zone, holidays, ...ahead } = options;
  const { fit, lastPrice, history } = fitPrices(prices, { model, returns, dates, x, zone, holidays });
  return { ...forecast(fit, { ...ahead, lastPrice, history, transform: returns }), fit };
}
