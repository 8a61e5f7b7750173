import type { OptionDescriptors } from '@logvol/core';
import { restrictionOptions, type ModelChoice } from '@logvol/core/internal/options';

/**
 * The model that another is tested against. It gets the tested model's options that it `takes` and that its spec leaves
 * open, as the mean must be the same in both. The bare name of the tested model stands for its defaults.
 */
export function otherModel(
  { model, options: own = {} }: ModelChoice,
  tested: ModelChoice,
  takes: OptionDescriptors,
): Required<ModelChoice> {
  const isBare = model === tested.model && Object.keys(own).length === 0;
  const shared = Object.entries(isBare ? {} : (tested.options ?? {})).filter(
    ([name, value]) => value !== undefined && Object.hasOwn(takes, name) && !(name in restrictionOptions),
  );
  return { model, options: { ...Object.fromEntries(shared), ...own } };
}
