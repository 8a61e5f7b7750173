import type { Model } from '@logvol/core';
import { check, readOptions, specOf, type ModelChoice } from '@logvol/core/internal/options';
import { logGarch } from '@logvol/loggarch';
import {
  byId,
  defaultModel,
  runChecks,
  type ModelOptions,
  type ModelRegistry,
  type ModelsById,
} from './registry';
import { choiceIn, idIn, modelOrCombination } from './resolve';

/** The user's models and the built-in ones. Those besides the default are loaded only if this id needs them. */
export async function loadRegistry(id: string, models?: ModelRegistry): Promise<ModelsById> {
  const atHand = { [defaultModel]: logGarch, ...byId(models) };
  return Object.hasOwn(atHand, id) ? atHand : { ...(await import('./built-in')).builtIn, ...atHand };
}

/** A model that a job names, with its spec read. */
export interface ChosenModel extends Required<ModelChoice> {
  /** Whether it is one of the user's. */
  readonly isOwn: boolean;
  /** The model with the chosen options, or with others in their place. */
  make(options?: ModelOptions): Model;
  /** The shortest spec that names it. */
  spec(): string;
}

/** What a spec sets goes before the `options` beside it. */
export async function chooseModel(
  { model: text = defaultModel, options: beside }: Partial<ModelChoice>,
  models?: ModelRegistry,
): Promise<ChosenModel> {
  const own = byId(models);
  const id = idIn(own, text);
  const registry = await loadRegistry(id, models);
  const make = (options: ModelOptions): Model => modelOrCombination(registry, id, options);
  const choice = { model: id, options: { ...beside, ...choiceIn(registry, text).options } };
  return {
    ...choice,
    isOwn: Object.hasOwn(own, id),
    make: (options = choice.options) => make(options),
    spec: () => specOf(make(choice.options), choice, make),
  };
}

/**
 * The model with this id, or this spec such as `gjr:dist=t`, and these options. An id in `models` is found before a
 * built-in one. A bundle loads the code of the GARCH family only when a model other than log-GARCH is asked for.
 */
export async function loadModel(
  id: string = defaultModel,
  options: ModelOptions = {},
  registry: { readonly models?: ModelRegistry } = {},
): Promise<Model> {
  check.text(id, 'model');
  check.record(options, 'options');
  const { models } = readOptions('loadModel', registry, runChecks);
  return (await chooseModel({ model: id, options }, models)).make();
}
