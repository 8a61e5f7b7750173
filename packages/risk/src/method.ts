import type { Model } from '@logvol/core';
import { invalidOption, modelShapes, requireShape } from '@logvol/core/internal/options';
import { ewma, historical } from '@logvol/forecast';

/** The two baselines work on the portfolio's profits. Any other model filters each position. */
export type Method =
  | { readonly kind: 'historical'; readonly lookback: number }
  | { readonly kind: 'ewma'; readonly decay: number }
  | { readonly kind: 'filtered' };

function hasHolidayDummy({ options, members = {} }: Model): boolean {
  const { calendar, meanCalendar } = options as { calendar?: unknown; meanCalendar?: unknown };
  return [calendar, meanCalendar].flat().includes('holiday') || Object.values(members).some(hasHolidayDummy);
}

/** What a model stands for in a portfolio. It refuses one that prices alone cannot serve. */
export function methodOf(owner: string, model: Model): Method {
  requireShape(owner, model, modelShapes.model[0]);
  if (model.series !== 'returns')
    throw invalidOption('model', `must be a model of returns, and ${model.name} is one of positive levels.`);
  if (model.columns.length > 0)
    throw invalidOption(
      'model',
      `reads "${model.columns[0]}", and a portfolio has prices alone. Choose a model without exogenous regressors or a realised measure.`,
    );
  if (hasHolidayDummy(model))
    throw invalidOption(
      'model',
      'has the dummy holiday, and the markets of a portfolio share no holidays. Leave that dummy out.',
    );
  const { lookback, decay } = model.options as { lookback?: number; decay?: number };
  if (model.id === 'historical' && lookback !== undefined) return { kind: 'historical', lookback };
  return model.id === 'ewma' && decay !== undefined ? { kind: 'ewma', decay } : { kind: 'filtered' };
}

/** The baselines with their usual settings. */
export const baselines = (): Method[] => [historical(), ewma()].map((model) => methodOf('baselines', model));
