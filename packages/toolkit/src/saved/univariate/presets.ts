import type { Model } from '@logvol/core';
import { unlessRefused } from '@logvol/core/internal/options';
import type { ModelsById } from '../../models/registry';
import { canonical, type SavedFit } from '../format';
import { savedModel } from './save';

/**
 * A model with code among its options, such as GARCH with a user's density, is saved under the id of its family, and
 * may be registered under any name. This finds it by its options and the ids of that code.
 */
export function presetOf(stored: SavedFit['model'], registry: ModelsById): Model | undefined {
  const { options, codeOptions, codeIds = {} } = stored;
  if (codeOptions.length === 0 || !codeOptions.every((name) => Object.hasOwn(codeIds, name)))
    return undefined;
  for (const entry of Object.values(registry)) {
    const model = typeof entry === 'function' ? unlessRefused(() => entry(options)) : entry;
    if (model && canonical(savedModel(model)) === canonical(stored)) return model;
  }
  return undefined;
}
