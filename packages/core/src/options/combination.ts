import type { ModelDescriptor } from '../descriptor';
import { check, invalidOption, type Check } from './check';
import { option } from './describe';

/** The id of a weighted mean of models, in specs, jobs and saved files. */
export const COMBINATION = 'combine';

/** The most members of one combination, and how deep the brackets of its spec may go. */
const MOST_MEMBERS = 50;
export const DEEPEST = 8;

/** A list with one entry for each member. Its order and its repeats count. */
export function perMember<Value>(item: Check<Value>): Check<readonly Value[]> {
  return (value, name) => {
    const given = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
    if (!Array.isArray(given) || given.length < 2 || given.length > MOST_MEMBERS)
      throw invalidOption(
        name,
        `must be a list of 2 to ${MOST_MEMBERS}, with one entry for each model to combine.`,
      );
    return Object.freeze(Array.from(given, (entry) => item(entry, name)));
  };
}

export const combinationOptions = /* @__PURE__ */ (() => ({
  members: option.names({
    label: 'Members',
    help: 'the specs of the models to combine',
    check: perMember(check.text),
  }),
  weights: option.numbers({
    label: 'Weights',
    help: 'a positive number for each member; they are scaled to sum to 1',
    implied: 'equal',
    check: perMember(check.positive),
  }),
}))();

export const combinationDescriptor: ModelDescriptor = {
  id: COMBINATION,
  name: 'combination',
  description: 'the weighted mean of the variances of other models',
  series: 'returns',
  options: combinationOptions,
};
