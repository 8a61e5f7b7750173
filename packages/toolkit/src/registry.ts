import { LogvolError, optionFlag, type Model } from '@logvol/core';
import { logAcd, logGarch } from '@logvol/loggarch';
import type { ModelOptions } from './options-from-params';

/** Makes a model from JSON options. It checks them itself, and throws `invalid-option` for any that it cannot use. */
export type ModelFactory = (options: ModelOptions) => Model;

/** Users' own models by id: a factory, or a finished model, which takes no options. */
export type ModelRegistry = Readonly<Record<string, ModelFactory | Model>>;

export const defaultModel = 'log-garch';

/** The built-in models that are always loaded. */
export const logModels: ModelRegistry = { 'log-garch': logGarch, 'log-acd': logAcd };

/** The model with this id in a registry, with these options. */
export function modelIn(models: ModelRegistry, id: string, options: ModelOptions): Model {
  const registry = new Map(Object.entries(models));
  const entry = registry.get(id);
  if (entry === undefined) {
    const message = `There is no model "${id}". Give --model one of: ${[...registry.keys()].join(', ')}.`;
    throw new LogvolError('invalid-option', message, { option: 'model' });
  }
  if (typeof entry === 'function') return entry(options);

  const option = Object.keys(options).find((key) => options[key] !== undefined);
  if (option !== undefined) {
    const message = `The model "${id}" takes no options. Leave out ${optionFlag(option)}.`;
    throw new LogvolError('invalid-option', message, { option });
  }
  return entry;
}
