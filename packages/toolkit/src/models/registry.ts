import { LogvolError, type Model } from '@logvol/core';
import { bySurface, check, hasShape, modelShapes, named, say } from '@logvol/core/internal/options';

export type ModelOptions = Readonly<Record<string, unknown>>;

/** Makes a model from JSON options. It checks them itself, and throws `invalid-option` for any that it cannot use. */
export type ModelFactory = (options: ModelOptions) => Model;

export type ModelsById = Readonly<Record<string, ModelFactory | Model>>;

/** Users' own models, in a list or by id. Each is a factory, or a finished model, which takes no options. */
export type ModelRegistry = ModelsById | readonly (ModelFactory | Model)[];

const isEntry = (entry: unknown): boolean =>
  typeof entry === 'function' || modelShapes.model.some((shape) => hasShape(entry, shape));

const entries = check.rule<ModelRegistry>('your own models or their factories, in a list or by id', (value) =>
  Object.values(value as object).every(isEntry),
);

/** For the option `models`. One model or factory stands for a list of one. */
export const registryCheck = check.orNull<ModelRegistry>((value, option) =>
  entries(Array.isArray(value) || isEntry(value) ? [value].flat() : check.record(value, option), option),
);

/** The options of `runJob`. `loadModel` takes the same object, for its `models`. */
export const runChecks = {
  models: registryCheck,
  onProgress: check.callback,
  onWork: check.callback,
  signal: check.signal,
  precomputed: check.callback,
  precomputedMargin: check.callback,
};

export function byId(models: ModelRegistry = {}): ModelsById {
  if (!Array.isArray(models)) return models as ModelsById;
  return Object.fromEntries(
    models.map((entry: ModelFactory | Model) => [
      (typeof entry === 'function' ? entry({}) : entry).id,
      entry,
    ]),
  );
}

export const defaultModel = 'log-garch';

/** Names from the literature and from other packages, and the spec that gives each here. */
const KNOWN_AS = new Map([
  ['tarch', 'aparch:fix=delta=1'],
  ['tgarch', 'aparch:fix=delta=1'],
  ['avgarch', 'aparch:fix=delta=1+gamma1=0'],
  ['igarch', 'garch:restrict=alpha1+beta1=1'],
  ['garchm', 'garch:in-mean=sigma'],
  ['arch', 'garch:garch=0'],
  ['sgarch', 'garch'],
  ['gjrgarch', 'gjr'],
  ['cgarch', 'component-garch'],
  ['csgarch', 'component-garch'],
  ['realgarch', 'realized-garch'],
  ['realisedgarch', 'realized-garch'],
]);

export function noSuchModel(id: string, ids: readonly string[]): LogvolError {
  const spec = KNOWN_AS.get(String(id).toLowerCase().replace(/[-_ ]/g, ''));
  const meant = spec && ids.includes(spec.split(':')[0]) ? ` Its spec here is ${spec}.` : '';
  const orPlugin = bySurface({
    command: say`, or load the plug-in that has it with ${named('plugin', 'MODULE')}`,
  });
  const message = say`There is no model "${id}".${meant} Give ${named('model')} one of: ${ids.join(', ')}${orPlugin}.`;
  return new LogvolError('invalid-option', message, { option: 'model' });
}

/** The model with this id in a registry, with these options. */
export function modelIn(models: ModelsById, id: string, options: ModelOptions): Model {
  const registry = new Map(Object.entries(models));
  const entry = registry.get(id);
  if (entry === undefined) throw noSuchModel(id, [...registry.keys()]);
  if (typeof entry === 'function') return entry(options);

  const option = Object.keys(options).find((key) => options[key] !== undefined);
  if (option !== undefined) {
    const message = say`The model "${id}" takes no options. Leave out ${named(option)}.`;
    throw new LogvolError('invalid-option', message, { option });
  }
  return entry;
}
