import type { Model } from '@logvol/core';
import { check, readOptions } from '@logvol/core/internal/options';
import type { ModelOptions } from './options-from-params';
import {
  byId,
  defaultModel,
  logModels,
  modelIn,
  runChecks,
  type ModelRegistry,
  type ModelsById,
} from './registry';

/** The user's models and the built-in ones, without the GARCH family if this id is found before it. */
export async function loadRegistry(id: string, models?: ModelRegistry): Promise<ModelsById> {
  const atHand = { ...logModels, ...byId(models) };
  if (Object.hasOwn(atHand, id)) return atHand;
  return { ...logModels, ...(await import('./likelihood-models')).likelihoodModels, ...atHand };
}

/**
 * The model with this id and these options. An id in `models` is found before a built-in one.
 * A bundle loads the code of the GARCH family only when one of its models is asked for.
 */
export async function loadModel(
  id: string = defaultModel,
  options: ModelOptions = {},
  registry: { readonly models?: ModelRegistry } = {},
): Promise<Model> {
  check.text(id, 'model');
  check.record(options, 'options');
  const { models } = readOptions('loadModel', registry, runChecks);
  return modelIn(await loadRegistry(id, models), id, options);
}
