import type { Model, Observations, TypedFit } from '@logvol/core';
import { dataFor } from '@logvol/core/internal/checks';
import { check, hasShape, modelShapes } from '@logvol/core/internal/options';
import type { ForecastOptions } from '@logvol/forecast';
import { MOST_GAPS, RANGE } from '@logvol/io/internal';
import { auto } from '../models/auto';
import { priceChecks, readPrices, type PriceOptions } from './from-prices';

export interface FitPricesOptions extends PriceOptions {
  /** By default `auto`, with the range if most of the prices are bars. */
  readonly model?: Model;
}

export const fitPricesChecks = {
  ...priceChecks,
  model: check.rule<Model>(
    'a model of returns, such as garch()',
    (model) => hasShape(model, modelShapes.model[0]) && (model as Model).series === 'returns',
  ),
};

/** The fit to the returns of some prices, under checked options. */
export function fitPrices(
  prices: Observations,
  options: FitPricesOptions,
): { fit: TypedFit; lastPrice: number; history: ForecastOptions['history'] } {
  const { returns, data, lastPrice } = readPrices(prices, options, options.model?.columns ?? []);
  const gaps = Array.from(data.x?.[RANGE] ?? returns.map(() => NaN)).filter(Number.isNaN).length;
  const model = options.model ?? auto(gaps <= MOST_GAPS * returns.length ? { measure: RANGE } : {});
  // A range that nobody asked for is not reported as unused.
  const columns = [...model.columns, ...Object.keys(options.x ?? {})];
  return { fit: model.fit(returns, dataFor({ columns }, data)), lastPrice, history: { returns, ...data } };
}
