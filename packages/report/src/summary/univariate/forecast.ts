import type { Fit, Params } from '@logvol/core';
import type { Forecast } from '@logvol/forecast';
import { returnUnitOf } from '../../text/units';
import { sourceOf } from '../source-of';
import { summarizeModel } from '../summarize-model';
import type { ModelSummary, Source, SummaryOptions } from '../types';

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
