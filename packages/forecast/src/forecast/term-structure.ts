import { OPEN_DAYS } from '@logvol/core/internal/data';
import { unlessRefused } from '@logvol/core/internal/options';
import type { ForecastOptions, ForecastStep, VolatilityTerm } from './types';

type Span = Pick<VolatilityTerm, 'span' | 'steps'>;

/** A day of minutes, but not a week of them. */
const MOST_STEPS = 1500;
const FEWEST_PATHS = 200;

/** What one observation is called. */
function spanOfOne(periodsPerYear: number): Span['span'] {
  if (periodsPerYear >= 200 && periodsPerYear <= 366) return 'day';
  if (periodsPerYear >= 50 && periodsPerYear <= 53) return 'week';
  return ({ 8760: 'hour', 12: 'month', 4: 'quarter', 1: 'year' } as const)[periodsPerYear] ?? 'period';
}

/** One observation and the two spans of the calendar above it: a day, a week and a month for daily data. */
export function spansOf(periodsPerYear: number): Span[] {
  const open = Object.entries(OPEN_DAYS).find(([, days]) => periodsPerYear % days === 0);
  const day = open ? periodsPerYear / open[1] : 0;
  const longer: Span[] = [
    { span: 'day', steps: day },
    { span: 'week', steps: open ? day * Number(open[0]) : Math.round(periodsPerYear / 52) },
    { span: 'month', steps: Math.round(periodsPerYear / 12) },
    { span: 'quarter', steps: Math.round(periodsPerYear / 4) },
    { span: 'year', steps: Math.round(periodsPerYear) },
  ];
  return [
    { span: spanOfOne(periodsPerYear), steps: 1 },
    ...longer.filter(({ steps }) => steps > 1 && steps <= MOST_STEPS).slice(0, 2),
  ];
}

/** The annualised volatility over those of the spans that the steps reach. */
export function termsOf(
  all: readonly ForecastStep[],
  spans: readonly Span[],
  periodsPerYear: number,
): VolatilityTerm[] {
  return spans
    .filter(({ steps }) => steps <= all.length)
    .map(({ span, steps }) => {
      const annual = (part: (step: ForecastStep) => number): number =>
        (periodsPerYear * all.slice(0, steps).reduce((sum, step) => sum + part(step), 0)) / steps;
      const volatility = Math.sqrt(annual(({ variance }) => variance ?? Infinity));
      // The steps share their paths, so the sum of their errors is an upper bound.
      const error = annual(({ monteCarloError }) => monteCarloError?.variance ?? 0);
      const exists = volatility < Infinity;
      return {
        span,
        steps,
        target: all[steps - 1].target,
        annualizedVolatility: exists ? volatility : null,
        monteCarloError: exists ? error && error / (2 * volatility) : null,
      };
    });
}

/** What a forecast that has been made gives to its term structure. */
interface Made {
  readonly steps: readonly ForecastStep[];
  readonly simulations: number;
  readonly periodsPerYear: number;
  /** The same by the dates, which set the spans whatever figure annualises. */
  readonly dated: number | null;
}

/**
 * The annualised volatility over the usual spans. Steps beyond the horizon come from a `further` forecast, which needs
 * only variances and so draws fewer paths. A span that it cannot reach, as for want of regressors, is left out.
 */
export function termStructure(
  { steps, simulations, periodsPerYear, dated }: Made,
  further: (options: ForecastOptions) => readonly ForecastStep[],
): VolatilityTerm[] {
  const spans = spansOf(dated ?? periodsPerYear);
  for (const { steps: horizon } of spans.filter((span) => span.steps > steps.length).reverse()) {
    const paths = Math.max(FEWEST_PATHS, Math.round((2 * simulations) / Math.max(20, horizon)));
    const later = unlessRefused(() =>
      further({
        ...{ horizon, simulations: Math.min(simulations, paths), levels: [], bands: [] },
        ...{ termStructure: false, paths: false, parameterUncertainty: false, onProgress: undefined },
      }),
    );
    if (later) return termsOf([...steps, ...later.slice(steps.length)], spans, periodsPerYear);
  }
  return termsOf(steps, spans, periodsPerYear);
}
