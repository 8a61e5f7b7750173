import type { Fit, Warning } from '@logvol/core';
import { at } from './by-probability';
import type { ForecastSettings } from './settings';
import type { Quantiles, Spread } from './spreads';
import type { ForecastStep, Outlook, OutlookError } from './types';
import { noiseWarning } from './warnings';

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** An expectation, with its Monte Carlo standard error. */
type Moment = readonly [value: number, error: number];

function outlook(
  { levels, bands }: ForecastSettings,
  [own, tail]: readonly [own: Quantiles, ofRisk: Quantiles],
  [mean, meanError]: Moment,
  [variance, varianceError]: Moment,
  hasShortfall: boolean,
): Outlook & { readonly monteCarloError: OutlookError } {
  const volatility = Math.sqrt(variance);
  const upper = levels.map((p) => Number((1 - p).toPrecision(15)));
  const [shown, risks] = tail.tailMean ? [bands, levels] : [[...bands, ...upper].sort((a, b) => a - b), []];
  const expectedShortfall = at(risks, (p) => (hasShortfall ? finite(-(tail.tailMean?.(p) ?? NaN)) : null));
  const errorOf = (value: number, error: number): number | null =>
    Number.isFinite(value) ? finite(error) : null;
  return {
    mean: finite(mean),
    variance: finite(variance),
    volatility: finite(volatility),
    quantiles: at(shown, (p) => own.quantile(p)),
    valueAtRisk: at(risks, (p) => -tail.quantile(p)),
    expectedShortfall,
    monteCarloError: {
      mean: errorOf(mean, meanError),
      variance: errorOf(variance, varianceError),
      volatility: errorOf(variance, varianceError && varianceError / (2 * volatility)),
      quantiles: at(shown, (p) => own.quantileError?.(p) ?? 0),
      valueAtRisk: at(risks, (p) => tail.quantileError?.(p) ?? 0),
      expectedShortfall: at(risks, (p) => errorOf(expectedShortfall[p] ?? NaN, tail.tailMeanError?.(p) ?? 0)),
    },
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

  /** `errors` are those of the `mean` and the `variance` that are given. */
  add(spread: Spread, mean: number, variance: number, hasShortfall: boolean, errors: Spread['errors']): void {
    const { settings, steps, total } = this;
    const { sumVariance: simulated, sigma } = spread;
    const risk = settings.tail === 'upper' ? spread.mirrored() : spread;
    total.mean += mean;
    total.variance += variance;
    this.isSumSimulated ||= simulated !== null;
    const sumVariance: Moment =
      simulated && total.variance < Infinity
        ? [simulated.mean, simulated.error]
        : [total.variance, errors.variance[1]];
    this.errors.push(variance < Infinity ? spread.errors.variance[0] / spread.variance : 0);
    const { monteCarloError, ...own } = outlook(
      settings,
      [spread.value, risk.value],
      [mean, errors.mean[0]],
      [variance, errors.variance[0]],
      hasShortfall,
    );
    steps.push({
      step: steps.length + 1,
      origin: this.origin,
      target: settings.dates?.[steps.length] ?? null,
      ...own,
      annualizedVolatility: finite(Math.sqrt(variance * (settings.periodsPerYear ?? NaN))),
      volatilityQuantiles: at(settings.bands, (p) => sigma.quantile(p)),
      monteCarloError: {
        ...monteCarloError,
        volatilityQuantiles: at(settings.bands, (p) => sigma.quantileError?.(p) ?? 0),
      },
      cumulative: outlook(
        settings,
        [spread.sum, risk.sum],
        [total.mean, errors.mean[1]],
        sumVariance,
        hasShortfall,
      ),
    });
  }

  warnings(): Warning[] {
    return noiseWarning(this.errors);
  }
}
