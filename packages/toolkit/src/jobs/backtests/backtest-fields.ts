import * as v from 'valibot';
import { modelFields } from '../fields/fields';

/** The options of `backtest`, which checks their values. */
export const backtestFields = {
  window: v.optional(v.number()),
  refit: v.optional(v.number()),
  expanding: v.optional(v.boolean()),
  levels: v.optional(v.array(v.number())),
  shocks: v.optional(v.picklist(['empirical', 'density'])),
};

export const fieldEntries = v.array(v.strictObject({ model: v.string(), options: modelFields.options }));
