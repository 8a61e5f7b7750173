import { LogvolError } from '@logvol/core';
import { readOptions } from '@logvol/core/internal/options';
import * as v from 'valibot';
import { withBuiltIn } from '../../models/built-in';
import { registryCheck, type ModelRegistry } from '../../models/registry';
import { trackerChecks } from '../../tracker/create-tracker';
import { liveTracker } from '../../tracker/live-tracker';
import type { Tracker } from '../../tracker/types';
import { unseal } from '../format';
import { checkShape, fitOf, fitSchema } from '../univariate/read';
import type { SavedTracker } from './format';

const schema = v.object({
  price: v.number(),
  crowdedFrom: v.optional(v.string()),
  options: v.record(v.string(), v.unknown()),
  fit: fitSchema,
});

/** The tracker that `save` wrote, from the file's text or its parsed content. */
export function restoreTracker(given: unknown, options: { readonly models?: ModelRegistry } = {}): Tracker {
  const { models } = readOptions('restoreTracker', options, { models: registryCheck });
  const saved = unseal(given) as SavedTracker;
  if (saved.kind !== 'tracker') {
    const message =
      'This saved model is not a tracker. For a saved fit, call createTracker(restore(saved), { lastPrice }).';
    throw new LogvolError('invalid-option', message, { option: 'load' });
  }
  checkShape(schema, saved);
  readOptions('a saved tracker', saved.options, trackerChecks);
  return liveTracker(fitOf(saved.fit, withBuiltIn(models)), saved.price, saved.options, saved);
}
