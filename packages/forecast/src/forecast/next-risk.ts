import type { Fit } from '@logvol/core';
import { lawOf } from '../shocks/law';
import { forecastSettings } from './settings';
import { annualPeriods } from './annual';
import type { Forecast, ForecastOptions } from './types';
import { thinTailWarning } from './warnings';

/** What step 1 of a forecast needs besides the next mean and σ. It does not change as a fit is updated. */
export interface NextRisk extends Required<
  Pick<Forecast, 'levels' | 'shocks' | 'periodsPerYear' | 'warnings'>
> {
  /** Of z, at each level. */
  readonly quantiles: readonly number[];
  readonly tailMeans: readonly number[];
}

export function nextRisk(
  fit: Fit,
  options: Pick<ForecastOptions, 'levels' | 'shocks' | 'periodsPerYear'>,
): NextRisk {
  const settings = forecastSettings(options);
  const { levels, shocks = fit.shocks } = settings;
  const law = lawOf(fit, shocks);
  return {
    levels,
    shocks,
    periodsPerYear: annualPeriods(fit, settings.periodsPerYear) ?? null,
    quantiles: levels.map((level) => law.quantile(level)),
    tailMeans: levels.map((level) => law.tailMean(level)),
    warnings: shocks === 'empirical' ? thinTailWarning(fit.empiricalShocks, settings) : [],
  };
}
