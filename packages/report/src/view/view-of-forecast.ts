import type { Fit } from '@logvol/core';
import type { Forecast } from '@logvol/forecast';
import type { MultivariateFit, MultivariateForecast } from '@logvol/multivariate';
import type { MultivariateForecastSummary } from '../summary/summarize-forecast';
import type { SummaryOptions } from '../summary/types';
import type { ForecastViewOptions, View, ViewOptions } from './types';
import { viewOfMultivariateForecast } from './multivariate/forecast';
import { viewOfUnivariateForecast } from './univariate/forecast';
import type { ResultViewOptions } from './univariate/fit';
import { isSeveral, readViewOptions, requireForecast, shaped } from '../arguments';

const prices = shaped([{ what: 'prices as { values, dates }', keys: ['values'] }]);

/** A forecast of one series or of several as a view, with the fit behind it. */
export function viewOfForecast(fit: Fit, forecast: Forecast, options?: SummaryOptions & ViewOptions): View;
export function viewOfForecast(
  fit: MultivariateFit,
  forecast: MultivariateForecast,
  options?: ResultViewOptions<MultivariateForecastSummary>,
): View;
export function viewOfForecast(
  fit: Fit | MultivariateFit,
  forecast: Forecast | MultivariateForecast,
  options?: SummaryOptions & ViewOptions & ForecastViewOptions,
): View;
export function viewOfForecast(
  fit: Fit | MultivariateFit,
  forecast: Forecast | MultivariateForecast,
  given?: SummaryOptions & ViewOptions & ForecastViewOptions,
): View {
  requireForecast('viewOfForecast', fit, forecast);
  const options = readViewOptions('viewOfForecast', 'forecastSummary', given, { prices });
  return isSeveral(fit)
    ? viewOfMultivariateForecast(fit, forecast as MultivariateForecast, options)
    : viewOfUnivariateForecast(fit, forecast as Forecast, options);
}
