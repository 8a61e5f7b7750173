import type { Fit } from '@logvol/core';
import { lawOf } from '../shocks/law';
import { firstInfiniteRow } from './first-infinite-row';
import { settingsOf, type Settings } from './settings';
import { simulateSteps, type Draws } from './simulate-steps';
import { firstSpread, laterSpreads, type Quantiles, type Spread } from './spreads';
import { targetDates } from './target-dates';
import type {
  ByProbability,
  Forecast,
  ForecastMethod,
  ForecastOptions,
  ForecastStep,
  Outlook,
} from './types';
import { infiniteWarning, noiseWarning, thinTailWarning } from './warnings';

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function at<Value>(probabilities: readonly number[], figure: (p: number) => Value): ByProbability<Value> {
  return Object.fromEntries(probabilities.map((p) => [p, figure(p)]));
}

function outlook(
  { levels, bands }: Settings,
  { quantile, tailMean }: Quantiles,
  mean: number,
  variance: number,
  hasShortfall: boolean,
): Outlook {
  const moments = { mean: finite(mean), variance: finite(variance), volatility: finite(Math.sqrt(variance)) };
  if (!tailMean) {
    const upper = levels.map((p) => Number((1 - p).toPrecision(15)));
    const quantiles = at(
      [...bands, ...upper].sort((a, b) => a - b),
      quantile,
    );
    return { ...moments, quantiles, valueAtRisk: {}, expectedShortfall: {} };
  }
  return {
    ...moments,
    quantiles: at(bands, quantile),
    valueAtRisk: at(levels, (p) => -quantile(p)),
    expectedShortfall: at(levels, (p) => (hasShortfall ? finite(-tailMean(p)) : null)),
  };
}

function* keeping(
  rows: Iterable<Draws>,
  kept: Record<'returns' | 'sigma', Float64Array[]>,
): Generator<Draws> {
  for (const row of rows) {
    kept.returns.push(row.value.slice());
    kept.sigma.push(row.sigma.slice());
    yield row;
  }
}

/**
 * Forecasts the rows after a fit's last. Step 1 is exact. Later means and variances come from the model's formulas
 * where it has them, and all else from seeded simulation. The parameters are taken as known.
 */
export function forecast(fit: Fit, options: ForecastOptions = {}): Forecast {
  const settings = settingsOf(options);
  const { horizon, levels, bands, seed, shocks = fit.shocks } = settings;
  const simulations = horizon > 1 || settings.paths ? settings.simulations : 0;
  const law = lawOf(fit, shocks);
  const dates = targetDates(fit.state, horizon, settings.dates);
  const x = Object.entries(settings.x ?? {}).map(([name, values]) => [
    name,
    Array.prototype.slice.call(values, 0, horizon),
  ]);
  const ahead = { state: fit.state, length: horizon, dates, x: Object.fromEntries(x) };
  const exact = fit.expectations({ ...ahead, law });

  // Residuals are bounded, and a finite formula for E σ² settles the matter.
  const isBounded = shocks === 'empirical' || exact.variance?.every(Number.isFinite);
  const [noSigmaFrom, noVarianceFrom] = [1, 2].map((power) =>
    isBounded ? Infinity : firstInfiniteRow(fit.stepper(ahead), horizon, fit.density, power),
  );

  const steps: ForecastStep[] = [];
  const errors: number[] = [];
  const total = { mean: 0, variance: 0, isSimulated: false };
  function addStep(spread: Spread): void {
    const row = steps.length;
    const variance = exact.variance?.[row] ?? (row < noVarianceFrom ? spread.variance : Infinity);
    const mean = fit.model.series === 'levels' ? variance : (exact.mean?.[row] ?? spread.mean);
    total.mean += mean;
    total.variance += variance;
    total.isSimulated ||= spread.sumVariance !== null;
    const sumVariance = total.variance < Infinity ? (spread.sumVariance ?? total.variance) : Infinity;
    const hasShortfall = row < noSigmaFrom;
    errors.push(variance < Infinity ? spread.varianceError / spread.variance : 0);
    steps.push({
      step: row + 1,
      origin: fit.state.date ?? fit.returns.length,
      target: dates?.[row] ?? null,
      ...outlook(settings, spread.value, mean, variance, hasShortfall),
      volatilityQuantiles: at(bands, spread.sigma.quantile),
      cumulative: outlook(settings, spread.sum, total.mean, sumVariance, hasShortfall),
    });
  }

  addStep(firstSpread(fit, fit.stepper(ahead), law, shocks));
  const paths = settings.paths ? { returns: [], sigma: [] } : undefined;
  if (simulations > 0) {
    const rows = simulateSteps(fit.stepper(ahead), law, settings);
    for (const spread of laterSpreads(fit, shocks, simulations, paths ? keeping(rows, paths) : rows))
      addStep(spread);
  }

  const method = (isExact: boolean): ForecastMethod => (isExact || horizon === 1 ? 'formula' : 'simulation');
  return {
    horizon,
    levels,
    bands,
    shocks,
    simulations,
    seed,
    methods: {
      mean: method(exact.mean !== null),
      variance: method(exact.variance !== null),
      cumulativeVariance: method(exact.variance !== null && !total.isSimulated),
      risk: method(false),
    },
    steps,
    warnings: [
      ...fit.warnings,
      ...infiniteWarning(fit, steps),
      ...noiseWarning(errors),
      ...(shocks === 'empirical' ? thinTailWarning(fit, settings) : []),
    ],
    ...(paths && { paths }),
  };
}
