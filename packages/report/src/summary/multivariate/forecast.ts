import type { Params } from '@logvol/core';
import type {
  ByName,
  JointStep,
  MultivariateFit,
  MultivariateForecast,
  PortfolioStep,
  SeriesForecast,
} from '@logvol/multivariate';
import { mapNamed } from '@logvol/core/internal/options';
import { returnUnitOf } from '../../text/units';
import { summarizeModel } from '../summarize-model';
import { summarizeMultivariateModel, withSource, type MultivariateModelSummary } from './fit';
import type { ModelSummary, Source, SummaryOptions } from '../types';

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
