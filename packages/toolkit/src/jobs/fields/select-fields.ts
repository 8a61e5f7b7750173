import * as v from 'valibot';
import type { ModelChoice } from '@logvol/core/internal/options';
import { isSearchable } from '@logvol/selection/internal';
import { chooseModel } from '../../models/load-model';
import type { ModelRegistry } from '../../models/registry';
import { viewField } from './view-field';

/** The fields of a job that steer a selection and ask for its results. */
export const selectFields = {
  keep: v.optional(v.array(v.string())),
  level: v.optional(v.number()),
  diagnostics: v.optional(v.picklist(['ljung-box', 'none'])),
  table: v.optional(v.boolean()),
  view: viewField,
  save: v.optional(v.boolean()),
};

/** A general model, whose method is `ols` unless it says otherwise. `select` refuses a model that it cannot search. */
export async function generalModel(
  choice: Partial<ModelChoice>,
  models?: ModelRegistry,
): Promise<ModelChoice> {
  const { model, options, make } = await chooseModel(choice, models);
  return {
    model,
    options: isSearchable(make({})) ? { ...options, method: options.method ?? 'ols' } : options,
  };
}
