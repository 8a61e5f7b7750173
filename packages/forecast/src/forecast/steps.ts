import type { Fit, Warning } from '@logvol/core';
import type { ForecastSettings } from './settings';
import type { Quantiles, Spread } from './spreads';
import type { ByProbability, ForecastStep, Outlook } from './types';
import { noiseWarning } from './warnings';

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function at<Value>(probabilities: readonly number[], figure: (p: number) => Value): ByProbability<Value> {
  return Object.fromEntries(probabilities.map((p) => [p, figure(p)]));
}

function outlook(
  { levels, bands }: ForecastSettings,
  tail: Quantiles,
  mean: number,
  variance: number,
  hasShortfall: boolean,
): Outlook {
  const moments = { mean: finite(mean), variance: finite(variance), volatility: finite(Math.sqrt(variance)) };
  const quantile = (p: number): number => tail.quantile(p);
  const tailMean = tail.tailMean?.bind(tail);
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

/** Collects the steps of one quantity, row by row, with those of its running sum. */
export class StepList {
  readonly steps: ForecastStep[] = [];
  /** Whether the variance of the sum came from the paths. */
  isSumSimulated = false;
  private readonly errors: number[] = [];
  private readonly total = { mean: 0, variance: 0 };
  private readonly settings: ForecastSettings;
  private readonly origin: ForecastStep['origin'];

  /** The `dates` of the settings are those of all rows ahead. */
  constructor(fit: Fit, settings: ForecastSettings) {
    this.settings = settings;
    this.origin = fit.state.date ?? fit.returns.length;
  }

  add(spread: Spread, mean: number, variance: number, hasShortfall: boolean): void {
    const { settings, steps, total } = this;
    total.mean += mean;
    total.variance += variance;
    this.isSumSimulated ||= spread.sumVariance !== null;
    const sumVariance = total.variance < Infinity ? (spread.sumVariance ?? total.variance) : Infinity;
    this.errors.push(variance < Infinity ? spread.varianceError / spread.variance : 0);
    steps.push({
      step: steps.length + 1,
      origin: this.origin,
      target: settings.dates?.[steps.length] ?? null,
      ...outlook(settings, spread.value, mean, variance, hasShortfall),
      volatilityQuantiles: at(settings.bands, spread.sigma.quantile),
      cumulative: outlook(settings, spread.sum, total.mean, sumVariance, hasShortfall),
    });
  }

  warnings(): Warning[] {
    return noiseWarning(this.errors);
  }
}
