import * as v from 'valibot';
import type { ModelOptions } from '../../models/options-from-params';
import { defaultModel } from '../../models/registry';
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

/** A general model's options, in which log-GARCH has the method `ols` by default. `select` refuses other models. */
export function generalOptions(job: { model?: string; options?: ModelOptions }): ModelOptions | undefined {
  const { model = defaultModel, options } = job;
  return model === 'log-garch' ? { ...options, method: options?.method ?? 'ols' } : options;
}
