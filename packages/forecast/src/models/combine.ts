import type { Model, TypedModel } from '@logvol/core';
import { combination, createModel, specify } from '@logvol/core/internal/model';
import {
  check,
  COMBINATION,
  combinationDescriptor,
  combinationOptions,
  invalidOption,
  perMember,
  readOptions,
  specOf,
} from '@logvol/core/internal/options';
import { specificationOf } from '@logvol/core/internal/process';

export interface CombineOptions {
  /** A positive number for each member, in their order. They are scaled to sum to 1, and are equal by default. */
  readonly weights?: readonly number[];
}

const anyModel = /* @__PURE__ */ check.objectWith<Model>('a model such as garch()', 'fit');

const membersCheck = /* @__PURE__ */ perMember((value, option) => {
  const model = anyModel(value, option);
  if (specificationOf(model)) return model;
  throw invalidOption(
    option,
    `must be models of returns, built in or made by defineModel, and ${model.name} is not one. Leave it out.`,
  );
});

/** Finding the shortest spec makes a model several times, and a model never changes. */
const specs = new WeakMap<Model, string>();

function memberSpec(model: Model): string {
  const spec = specs.get(model) ?? specOf(model);
  specs.set(model, spec);
  return spec;
}

/** Each member under its id; a second of one id is `garch-2`. Parameters are named after them. */
function byName(members: readonly Model[]): Record<string, Model> {
  const named = new Map<string, Model>();
  for (const member of members) {
    // A key of digits alone would leave its place in the order.
    const stem = member.id.replaceAll('.', '-').replace(/^\d+$/, 'model-$&');
    let name = stem;
    for (let count = 2; named.has(name); count++) name = `${stem}-${count}`;
    named.set(name, member);
  }
  return Object.fromEntries(named);
}

/**
 * The weighted mean of models, each fitted alone: its variance and its mean are the weighted means of theirs, and its
 * shocks are its own standardised residuals. Its `logLikelihood` is the normal one, and is not maximised.
 */
export function combine(
  models: readonly Model[],
  options: CombineOptions = {},
): TypedModel<CombineOptions & { readonly members: readonly string[] }> {
  const members = membersCheck(models, 'members');
  const given = readOptions('combine()', options, { weights: combinationOptions.weights });
  const settings = { members: Object.freeze(members.map(memberSpec)), ...given };
  const names = members.map((member) => (member.members ? `(${member.name})` : member.name));
  const name = `combination of ${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
  function withOptions(others: object): Model {
    const { members: chosen, weights } = readOptions('a combination', others, combinationOptions);
    if (JSON.stringify(chosen) === JSON.stringify(settings.members)) return combine(members, { weights });
    throw invalidOption('members', 'must stay as they are. Call combine() or loadModel() for other members.');
  }
  const named = Object.freeze(byName(members));
  const equation = combination(named, given.weights ?? members.map(() => 1));
  const specification = {
    ...specify({ id: COMBINATION, version: 1, name, options: {} }, equation),
    options: settings,
  };
  return createModel(specification, { descriptor: combinationDescriptor, withOptions, members: named });
}
