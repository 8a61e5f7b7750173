import * as v from 'valibot';

/** The fields of every job that asks for properties. The process checks their ranges. */
export const theoryFields = {
  saved: v.optional(v.unknown()),
  lags: v.optional(v.number()),
  seed: v.optional(v.number()),
};
