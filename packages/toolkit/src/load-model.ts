import type { Model } from '@logvol/core';
import type { ModelOptions } from './options-from-params';
import { defaultModel, logModels, modelIn, type ModelRegistry } from './registry';

/** As `modelById`, but a bundle loads the code of the GARCH family only when one of its models is asked for. */
export async function loadModel(
  id: string = defaultModel,
  options: ModelOptions = {},
  { models = {} }: { readonly models?: ModelRegistry } = {},
): Promise<Model> {
  const isAtHand = Object.hasOwn(logModels, id) || Object.hasOwn(models, id);
  const others = isAtHand ? {} : (await import('./likelihood-models')).likelihoodModels;
  return modelIn({ ...logModels, ...others, ...models }, id, options);
}
