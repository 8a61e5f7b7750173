import type { Fit, Stepper } from '@logvol/core';
import { requireFit } from '@logvol/core/internal/options';
import { lawOf } from '../shocks/law';
import { firstInfiniteRows, type Probe } from './first-infinite-rows';
import { rowsAhead } from './rows-ahead';
import { seriesSteps } from './series-steps';
import { forecastSettings } from './settings';
import { simulateSteps } from './simulate-steps';
import type { Forecast, ForecastOptions } from './types';

function probeOf(stepper: Stepper): Probe {
  return {
    predict(row) {
      stepper.predict(row);
      return [stepper.sigma];
    },
    advance: (row, z) => stepper.advance(row, z),
  };
}

/**
 * Forecasts the rows after a fit's last. Step 1 is exact. Later means and variances come from the model's formulas
 * where it has them, and all else from seeded simulation. The parameters are taken as known.
 */
export function forecast(fit: Fit, options: ForecastOptions = {}): Forecast {
  requireFit(fit, 'The fit', 'Use forecastMultivariate.');
  const settings = forecastSettings(options);
  const { horizon, levels, bands, seed, shocks = fit.shocks } = settings;
  const simulations = horizon > 1 || settings.paths ? settings.simulations : 0;
  const law = lawOf(fit, shocks);
  const ahead = { ...rowsAhead(fit.state, settings), state: fit.state };
  const exact = fit.expectations({ ...ahead, law });

  // Residuals are bounded, and a finite formula for E σ² settles the matter.
  const isBounded = shocks === 'empirical' || exact.variance?.every(Number.isFinite);
  const infiniteFrom = [1, 2].map((power) =>
    isBounded ? Infinity : firstInfiniteRows(probeOf(fit.stepper(ahead)), horizon, fit.density, power)[0],
  );

  const next = fit.stepper(ahead);
  next.predict(0);
  const series = seriesSteps(fit, { ...settings, dates: ahead.dates }, { shocks, next, exact, infiniteFrom });
  const paths: Record<'returns' | 'sigma', Float64Array[]> = { returns: [], sigma: [] };
  for (const row of simulations > 0 ? simulateSteps(fit.stepper(ahead), law, settings) : []) {
    series.add(row);
    if (!settings.paths) continue;
    paths.returns.push(row.value.slice());
    paths.sigma.push(row.sigma.slice());
  }

  const { methods, steps, warnings } = series.result();
  return {
    horizon,
    levels,
    bands,
    shocks,
    simulations,
    seed,
    methods,
    steps,
    warnings: [...fit.warnings, ...warnings],
    ...(settings.paths && { paths }),
  };
}
