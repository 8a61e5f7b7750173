// The models that a result or a saved file hands on to the next task.
import { specOf } from '@logvol/core/internal/options';
import { loadModel, readSaved, restore, type CompareResult, type SavedFit } from '@logvol/toolkit';
import { catalogue, firstOf, type Saved } from '@logvol/toolkit/internal';
import { entryOf } from '../settings/spec';
import type { FoundModel, ModelChoice } from './types';

/** What a search implies. It is here to keep the catalogue out of the worker's first load. */
export const generalOptions = catalogue.general.options;

/** Without the options that are defaults. A model that was made with no measure takes none from the data. */
async function shortest({ id, options }: SavedFit['model']): Promise<ModelChoice> {
  const model = await loadModel(id, options);
  const isOpen = model.descriptor?.options.measure?.whenOffered && options.measure === undefined;
  const choice = entryOf(specOf(model));
  return isOpen ? { ...choice, options: { ...choice.options, measure: 'none' } } : choice;
}

async function modelOf(saved: Saved): Promise<Pick<FoundModel, 'choice' | 'names'>> {
  if (saved.kind === 'fit') return { choice: await shortest(saved.model) };
  const { margin, margins, ...system } = saved.model;
  const own = await Promise.all(
    Object.entries(margins).map(async ([name, model]) => [name, await shortest(model)] as const),
  );
  const isShared = own.length < saved.names.length;
  const choice = {
    ...(isShared ? await shortest(margin) : own[0][1]),
    ...system,
    ...(own.length > 0 && { margins: Object.fromEntries(isShared ? own : own.slice(1)) }),
  };
  return { choice, names: saved.names };
}

/** The selected model, or the candidates from the best down. `series` is what they were found for. */
export async function modelsOf(result: object, series: string): Promise<FoundModel[] | undefined> {
  const { models, saved } = result as Partial<CompareResult> & { saved?: Saved };
  if (saved) return [{ ...(await modelOf(saved)), label: 'selected', origin: `Selected for ${series}` }];
  return models?.map(({ spec, label }, i) => ({
    choice: entryOf(spec),
    label,
    origin: `Ranked ${i + 1} of ${models.length} for ${series}`,
  }));
}

export async function loadSaved(name: string, text: string): Promise<FoundModel> {
  const saved = readSaved(text);
  // This refuses another version of the model, and one that holds a user's code.
  restore(text);
  const { series, state } = firstOf(saved);
  return {
    ...(await modelOf(saved)),
    label: name,
    origin: `Loaded from ${name}`,
    saved: { name, text, series, zone: state.zone, holidays: state.holidays },
  };
}
