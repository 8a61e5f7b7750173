import type { MultivariateForecastSummary } from '../summary/multivariate/forecast';
import type { ForecastSummary } from '../summary/univariate/forecast';
import { formatMultivariateForecast } from './multivariate/forecast';
import { formatUnivariateForecast } from './univariate/forecast';
import type { TextOptions } from './format-warnings';
import { checkTextOptions, isSeveral, requireKind } from '../arguments';

/** A forecast of one series or several as text for a person. It is safe to print, whatever the names in it. */
export function formatForecast(
  forecast: ForecastSummary | MultivariateForecastSummary,
  options: TextOptions = {},
): string {
  requireKind('formatForecast', forecast, 'forecastSummary');
  checkTextOptions('formatForecast', options);
  return isSeveral(forecast)
    ? formatMultivariateForecast(forecast, options)
    : formatUnivariateForecast(forecast, options);
}
