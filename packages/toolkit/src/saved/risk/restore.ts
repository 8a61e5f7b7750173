import { LogvolError, type Model } from '@logvol/core';
import { bySurface, named, readOptions, say } from '@logvol/core/internal/options';
import type { RiskState } from '@logvol/risk';
import * as v from 'valibot';
import { withBuiltIn } from '../../models/built-in';
import { registryCheck, type ModelRegistry } from '../../models/registry';
import { damaged, unseal } from '../format';
import { checkShape, fitSchema, modelOf } from '../univariate/read';
import type { SavedRisk } from './format';

const { model, params, constants, findings } = fitSchema.entries;
const { data, warnings } = findings.entries;

/** The settings, positions and prices are checked where they are used, as those of any book are. */
const schema = v.object({
  model,
  asOf: v.string(),
  settings: v.record(v.string(), v.unknown()),
  positions: v.array(v.unknown()),
  calendars: v.array(v.array(v.string())),
  prices: v.record(v.string(), v.object({ calendar: v.number(), values: v.custom(Array.isArray) })),
  margins: v.record(v.string(), v.object({ params, constants, data, warnings })),
  horizons: v.record(v.string(), v.object({ valueAtRisk: params, expectedShortfall: params })),
});

/** The model and the state that `saveRisk` wrote, for `portfolioRisk(model, book, { state })`. It takes the file's text or its parsed content. */
export function restoreRisk(
  given: unknown,
  options: { readonly models?: ModelRegistry } = {},
): { model: Model; state: RiskState } {
  const { models } = readOptions('restoreRisk', options, { models: registryCheck });
  const saved = unseal(given) as SavedRisk;
  if (saved.kind !== 'risk') {
    const message = say`This saved model is not of a portfolio. Make one with ${bySurface({ library: 'saveRisk', command: say`risk ${named('save')}` })}.`;
    throw new LogvolError('invalid-option', message, { option: 'load' });
  }
  checkShape(schema, saved);
  const { asOf, settings, positions, calendars, margins, horizons } = saved;
  const prices = Object.entries(saved.prices).map(([name, { calendar, values }]) => {
    const dates = calendars.at(calendar);
    if (dates?.length !== values.length) throw damaged(`the prices of "${name}" do not match their dates`);
    return [name, { dates, values }] as const;
  });
  return {
    model: modelOf(saved.model, withBuiltIn(models)),
    state: { asOf, settings, positions, prices: Object.fromEntries(prices), margins, horizons },
  };
}
