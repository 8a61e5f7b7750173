import { check } from '@logvol/core/internal/options';
import type { ForecastSummary, MultivariateForecastSummary } from '../summary/summarize-forecast';
import { formatMultivariateForecast } from './multivariate/forecast';
import { formatUnivariateForecast, type ForecastTextOptions } from './univariate/forecast';
import { checkTextOptions, isSeveral, requireKind } from '../arguments';

/** A forecast of one series or several as text for a person. It is safe to print, whatever the names in it. */
export function formatForecast(
  forecast: ForecastSummary | MultivariateForecastSummary,
  options: ForecastTextOptions = {},
): string {
  requireKind('formatForecast', forecast, 'forecastSummary');
  checkTextOptions('formatForecast', options, { quantiles: check.flag });
  return isSeveral(forecast)
    ? formatMultivariateForecast(forecast, options)
    : formatUnivariateForecast(forecast, options);
}
