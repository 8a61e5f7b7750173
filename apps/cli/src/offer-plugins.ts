import { loadPlugins } from '@logvol/batch';
import type { Model, ModelDescriptor, OptionDescriptor } from '@logvol/core';
import { mapNamed } from '@logvol/core/internal/options';
import type { ModelFactory } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import { offer, type Offer } from './plugins';
import { flagNames } from './program';

/** A finished model takes no options, and an author without types may have left out the words for help. */
function descriptorOf(entry: ModelFactory | Model, id: string): ModelDescriptor {
  const { name, series = 'returns', descriptor } = typeof entry === 'function' ? entry({}) : entry;
  const options = mapNamed((typeof entry === 'function' && descriptor?.options) || {}, (own, key) => {
    const { label = key, help = label, group = 'Model' } = own as Partial<OptionDescriptor>;
    return { ...own, label, help, group };
  });
  const description = descriptor?.id === id ? descriptor.description : name;
  return { id, name, description, series, options };
}

/** The parser takes `--no-x` for the opposite of `--x`, and knows a flag by its name in camelCase. */
const canBeFlag = (name: string): boolean => /^(?!no[A-Z])[a-z][a-zA-Z\d]*$/.test(name);

/** Loads the plug-ins, and adds their models to the offer of this run. */
export async function offerPlugins(plugins: readonly string[]): Promise<void> {
  const models = await loadPlugins(plugins);
  const own = Object.entries(models).map(([id, entry]) => descriptorOf(entry, id));
  const kept = catalogue.models.filter(({ id }) => !Object.hasOwn(models, id));

  // Models share a flag if they read its value alike.
  const typesOf = (among: readonly ModelDescriptor[]): [string, string][] =>
    among.flatMap(({ options }) =>
      Object.entries(options).map(([name, { type }]): [string, string] => [name, type]),
    );
  const ofModels = new Map(typesOf(catalogue.models));
  const ofCommands = flagNames().filter((name) => !ofModels.has(name));
  const types = new Map(typesOf([...kept, ...own]).reverse());
  const lacksFlag = ([name, type]: [string, string]): boolean =>
    type !== 'code' && (!canBeFlag(name) || ofCommands.includes(name) || types.get(name) !== type);
  const specOnly = new Map(
    own.map((model) => [
      model.id,
      typesOf([model])
        .filter(lacksFlag)
        .map(([name]) => name),
    ]),
  );

  Object.assign(offer, { plugins, models, descriptors: [...kept, ...own], specOnly } satisfies Offer);
}
