import type { Fit } from '@logvol/core';
import { likelihoodModels } from '../models/likelihood-models';
import { byId, logModels, type ModelRegistry } from '../models/registry';
import { fitOf, readSaved } from './univariate/read';

/**
 * The fit that `saveFit` wrote, from the file's text or its parsed content. Its paths are empty; `update` carries it on.
 * A model of your own is found in `models`.
 */
export function restore(saved: unknown, { models }: { readonly models?: ModelRegistry } = {}): Fit {
  return fitOf(readSaved(saved), { ...logModels, ...likelihoodModels, ...byId(models) });
}
