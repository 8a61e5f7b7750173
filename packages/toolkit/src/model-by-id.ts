import type { Model } from '@logvol/core';
import { likelihoodModels } from './models/likelihood-models';
import type { ModelOptions } from './models/options-from-params';
import { byId, defaultModel, logModels, modelIn, type ModelRegistry } from './models/registry';

/** The model with this id and these options. An id in `models` is found before a built-in one. */
export function modelById(
  id: string = defaultModel,
  options: ModelOptions = {},
  { models = {} }: { readonly models?: ModelRegistry } = {},
): Model {
  return modelIn({ ...logModels, ...likelihoodModels, ...byId(models) }, id, options);
}
