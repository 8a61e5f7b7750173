import type { Fit } from '@logvol/core';
import type { Forecast } from '@logvol/forecast';
import type { MultivariateFit, MultivariateForecast } from '@logvol/multivariate';
import { summarizeMultivariateForecast, type MultivariateForecastSummary } from './multivariate/forecast';
import type { SummaryOptions } from './types';
import { summarizeUnivariateForecast, type ForecastSummary } from './univariate/forecast';
import { isSeveral, readSummaryOptions, requireForecast } from '../arguments';

/** A forecast of one series or of several, with the model and the data behind it, as plain JSON. */
export function summarizeForecast(fit: Fit, forecast: Forecast, options?: SummaryOptions): ForecastSummary;
export function summarizeForecast(
  fit: MultivariateFit,
  forecast: MultivariateForecast,
  options?: Pick<SummaryOptions, 'source'>,
): MultivariateForecastSummary;
export function summarizeForecast(
  fit: Fit | MultivariateFit,
  forecast: Forecast | MultivariateForecast,
  given?: SummaryOptions,
): ForecastSummary | MultivariateForecastSummary {
  requireForecast('summarizeForecast', fit, forecast);
  const options = readSummaryOptions('summarizeForecast', given);
  return isSeveral(fit)
    ? summarizeMultivariateForecast(fit, forecast as MultivariateForecast, options)
    : summarizeUnivariateForecast(fit, forecast as Forecast, options);
}
