import type { Fit } from '@logvol/core';
import { requireFit } from '@logvol/core/internal/options';
import { priceOrigin } from '../prices/price-steps';
import { uncertaintyOf } from '../uncertainty/uncertainty';
import { annualPeriods, datedPeriods } from './annual';
import { plainFuture } from './future';
import { momentsAhead } from './moments-ahead';
import { rowsAhead } from './rows-ahead';
import { seriesPaths } from './series-paths';
import { seriesSteps } from './series-steps';
import { forecastSettings } from './settings';
import { termStructure } from './term-structure';
import type { Forecast, ForecastData } from './types';

/**
 * Forecasts the observations after a fit's last. Step 1 is exact. Later means and variances come from the model's formulas
 * where it has them, and all else from seeded simulation. The parameters are taken as known, unless
 * `parameterUncertainty` draws them too.
 */
export function forecast(fit: Fit, given: ForecastData = {}): Forecast {
  requireFit(fit, 'The fit', 'Use forecastMultivariate.');
  const options = plainFuture(given, fit.model, fit.state);
  const settings = forecastSettings(options);
  const { horizon, levels, bands, seed, shocks = fit.shocks } = settings;
  const periodsPerYear = annualPeriods(fit, settings.periodsPerYear);
  const ahead = { ...rowsAhead(fit.state, settings), state: fit.state };
  const moments = momentsAhead(fit, shocks, ahead);
  const drawn = settings.parameterUncertainty ? uncertaintyOf(fit, shocks, ahead, settings) : undefined;
  const simulations = drawn?.simulations ?? (horizon > 1 || settings.paths ? settings.simulations : 0);

  const next = fit.stepper(ahead);
  next.predict(0);
  const series = seriesSteps(
    fit,
    { ...settings, dates: ahead.dates, periodsPerYear },
    drawn
      ? {
          shocks,
          ...moments,
          next: null,
          exact: { mean: null, variance: null },
          movesDensity: drawn.movesDensity,
        }
      : { shocks, next, ...moments },
  );
  const paths: Record<'returns' | 'sigma', Float64Array[]> = { returns: [], sigma: [] };
  const rows =
    drawn?.rows() ?? (simulations > 0 ? seriesPaths(fit, shocks, fit.stepper(ahead), settings) : []);
  for (const row of rows) {
    series.add(row);
    if (!settings.paths) continue;
    paths.returns.push(row.value.slice());
    paths.sigma.push(row.sigma.slice());
  }

  const price = priceOrigin(settings);
  const { methods, steps, warnings } = series.result();
  return {
    horizon,
    levels,
    bands,
    ...(settings.tail === 'upper' && { tail: settings.tail }),
    ...(price && { price }),
    shocks,
    simulations,
    seed,
    periodsPerYear: periodsPerYear ?? null,
    methods,
    ...(drawn && { parameterUncertainty: drawn.account }),
    steps: drawn?.withIntervals(steps, moments.exact.variance) ?? steps,
    ...(settings.termStructure &&
      periodsPerYear && {
        termStructure: termStructure(
          { ...settings, steps, periodsPerYear, dated: datedPeriods(fit) },
          (further) => forecast(fit, { ...options, ...further }).steps,
        ),
      }),
    warnings: [...fit.warnings, ...warnings, ...(drawn?.warnings ?? [])],
    ...(settings.paths && { paths }),
  };
}
