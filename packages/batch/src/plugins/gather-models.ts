import { COMBINATION, dashed } from '@logvol/core/internal/options';
import { catalogue } from '@logvol/toolkit/internal';
import { exportedModels, type Exported } from './exported-models';
import { badPlugin, importModule } from './import-module';
import type { Modules, Plugins } from './types';

/** These run without being named, so another model under one of their ids would change results unasked. */
const isReserved = (id: string): boolean =>
  id === COMBINATION ||
  [...catalogue.candidates, ...catalogue.portfolioCandidates].some((spec) => spec.split(':')[0] === id);

/** Whether it is a built-in model, or one of the module's factories, with some options set. */
function isPreset({ entry, model }: Exported, beside: readonly Exported[]): boolean {
  const { id, descriptor } = model;
  return (
    (id === COMBINATION && model.members !== undefined) ||
    catalogue.models.some((own) => own.id === id && own.description === descriptor?.description) ||
    beside.some(
      (other) =>
        typeof other.entry === 'function' &&
        other.entry !== entry &&
        other.model.descriptor === descriptor &&
        other.model.withOptions !== entry &&
        (other.entry === model.withOptions || typeof entry !== 'function'),
    )
  );
}

/** A model goes by its id, and a preset by the name of its export. */
function idOf(exported: Exported, beside: readonly Exported[], from: string): string {
  const { key, model } = exported;
  const isNamed = isPreset(exported, beside);
  if (isNamed && key === undefined)
    throw badPlugin(
      from,
      `exports the model "${model.id}" with options, but no name for it. Make it a named export.`,
    );
  const id = isNamed ? dashed(String(key)).replace(/^-/, '') : model.id;
  if (isReserved(id))
    throw badPlugin(
      from,
      `has a model "${id}", and logvol needs that id for a built-in one. Give it another id.`,
    );
  return id;
}

/** Runs the modules in turn, and gives each of their models its id. */
export async function gatherModels({ specifiers, folder }: Modules): Promise<Plugins> {
  const offers = new Map<string, Exported & { readonly from: string; readonly digest: string }>();
  const loaded = new Set<object>();
  for (const from of specifiers) {
    const { exports, digest } = await importModule(from, folder);
    if (loaded.has(exports)) continue;
    loaded.add(exports);
    const all = exportedModels(from, exports);
    for (const exported of all) {
      const id = idOf(exported, all, from);
      const earlier = offers.get(id);
      if (earlier && earlier.entry !== exported.entry) {
        const other = earlier.from === from ? 'twice' : `as "${earlier.from}" does`;
        throw badPlugin(from, `has a model "${id}" ${other}. Give one another id, or leave it out.`);
      }
      offers.set(id, { ...exported, from, digest });
    }
  }
  const byId = <Value>(of: (offer: Exported & { digest: string }) => Value): Record<string, Value> =>
    Object.fromEntries([...offers].map(([id, offer]) => [id, of(offer)]));
  return {
    ...(offers.size > 0 && { models: byId(({ entry }) => entry) }),
    versions: byId(({ model }) => model.version),
    digests: byId(({ digest }) => digest),
  };
}
