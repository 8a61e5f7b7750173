import type { Fit, Params } from '@logvol/core';
import { mapNamed } from '@logvol/core/internal/options';
import type { Forecast } from '@logvol/forecast';
import type {
  ByName,
  JointStep,
  MultivariateFit,
  MultivariateForecast,
  PortfolioStep,
  SeriesForecast,
} from '@logvol/multivariate';
import { isSeveral, readSummaryOptions, requireForecast } from '../arguments';
import { returnUnitOf } from '../text/units';
import { summarizeMultivariateModel, withSource, type MultivariateModelSummary } from './multivariate/fit';
import { sourceOf } from './source-of';
import { summarizeModel } from './summarize-model';
import type { ModelSummary, Source, SummaryOptions } from './types';

/** A forecast with the model and the data behind it, as plain JSON. */
export interface ForecastSummary extends Omit<Forecast, 'paths'> {
  readonly model: ModelSummary;
  readonly source: Source | null;
  readonly data: { readonly name: string | null; readonly observations: number };
  readonly params: Params;
  readonly converged: boolean;
  /** For returns made from prices, the unit of all figures but the price's: `percent`, `price units` or `asinh points`. */
  readonly returnUnit?: string;
}

export function summarizeUnivariateForecast(
  fit: Fit,
  forecast: Forecast,
  { name, source }: SummaryOptions = {},
): ForecastSummary {
  const { horizon, levels, bands, shocks, simulations, seed, methods, steps, warnings } = forecast;
  return {
    model: summarizeModel(fit.model),
    source: sourceOf(source),
    data: { name: name ?? null, observations: fit.data.observations },
    params: fit.params,
    converged: fit.converged,
    periodsPerYear: forecast.periodsPerYear ?? null,
    ...(forecast.termStructure && { termStructure: forecast.termStructure }),
    ...(forecast.tail && { tail: forecast.tail }),
    ...(forecast.price && { price: forecast.price }),
    ...returnUnitOf({ ...forecast, source }),
    ...(forecast.parameterUncertainty && { parameterUncertainty: forecast.parameterUncertainty }),
    ...{ horizon, levels, bands, shocks, simulations, seed, methods, steps },
    warnings: [...(source?.warnings ?? []), ...warnings],
  };
}

/** A forecast of several series with the model and the data behind it, as plain JSON. */
export interface MultivariateForecastSummary extends Omit<MultivariateForecast, 'series' | 'portfolio'> {
  readonly model: MultivariateModelSummary;
  readonly source: Source | null;
  readonly converged: boolean;
  /** As for one series. */
  readonly returnUnit?: string;
  /** `null` for levels, which have no portfolio. */
  readonly weights: ByName<number> | null;
  /** The matrices of each step, with the portfolio's figures under the keys that one series has. */
  readonly steps: readonly (JointStep & Partial<PortfolioStep>)[];
  readonly series: ByName<
    Omit<SeriesForecast, 'paths'> & { readonly model: ModelSummary; readonly params: Params }
  >;
}

export function summarizeMultivariateForecast(
  fit: MultivariateFit,
  forecast: MultivariateForecast,
  { source }: Pick<SummaryOptions, 'source'> = {},
): MultivariateForecastSummary {
  const { names, horizon, levels, bands, shocks, simulations, seed, correlationMethod, portfolio } = forecast;
  return {
    model: summarizeMultivariateModel(fit),
    converged: fit.converged,
    ...{ names, horizon, levels, bands, shocks, simulations, seed, correlationMethod },
    periodsPerYear: forecast.periodsPerYear ?? null,
    ...(forecast.termStructure && { termStructure: forecast.termStructure }),
    ...(forecast.tail && { tail: forecast.tail }),
    ...(forecast.prices && { prices: forecast.prices }),
    ...returnUnitOf({ ...forecast, source }),
    weights: portfolio?.weights ?? null,
    steps: forecast.steps.map((step, h) => ({ ...portfolio?.steps[h], ...step })),
    series: mapNamed(forecast.series, ({ shocks, methods, steps }, name) => {
      const { model, params } = fit.equations[name];
      return { model: summarizeModel(model), params, shocks, methods, steps };
    }),
    ...withSource(source, forecast.warnings),
  };
}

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
