import type { Model } from '@logvol/core';
import type { ModelSummary } from './types';

/** A model as plain JSON. An option that is a user's function is left out. */
export function summarizeModel({ id, name, series, options }: Model): ModelSummary {
  return { id, name, series, options: JSON.parse(JSON.stringify(options)) as object };
}
