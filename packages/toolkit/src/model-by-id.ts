import { LogvolError, optionFlag, type Model } from '@logvol/core';
import { logGarch } from '@logvol/loggarch';
import type { ModelOptions } from './options-from-params';

/** Makes a model from JSON options. It checks them itself, and throws `invalid-option` for any that it cannot use. */
export type ModelFactory = (options: ModelOptions) => Model;

/** Users' own models by id: a factory, or a finished model, which takes no options. */
export type ModelRegistry = Readonly<Record<string, ModelFactory | Model>>;

export const defaultModel = 'log-garch';

const builtIn: ModelRegistry = { 'log-garch': logGarch };

/** The model with this id and these options. An id in `models` is found before a built-in one. */
export function modelById(
  id: string = defaultModel,
  options: ModelOptions = {},
  { models = {} }: { readonly models?: ModelRegistry } = {},
): Model {
  const registry = new Map(Object.entries({ ...builtIn, ...models }));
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
