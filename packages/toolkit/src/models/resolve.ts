import type { Model } from '@logvol/core';
import {
  COMBINATION,
  combinationDescriptor,
  combinationOptions,
  invalidOption,
  specId,
  specParser,
  type ModelChoice,
} from '@logvol/core/internal/options';
import { combine } from '@logvol/forecast';
import { modelIn, type ModelOptions, type ModelsById } from './registry';

function refuse(reason: string): never {
  throw invalidOption('model', `${reason}.`);
}

/** The id that a text names: itself if one of the `models` has it, or else the start of a spec. */
export const idIn = (models: ModelsById, text: string): string =>
  Object.hasOwn(models, text) ? text : specId(text, refuse);

const isCombination = (models: ModelsById, id: string): boolean =>
  id === COMBINATION && !Object.hasOwn(models, id);

/** The model and the options that a spec names. */
export function choiceIn(models: ModelsById, text: string): Required<ModelChoice> {
  const id = idIn(models, text);
  if (id === text) return { model: id, options: {} };
  const descriptor = isCombination(models, id) ? combinationDescriptor : modelIn(models, id, {}).descriptor;
  return { model: id, options: specParser(descriptor ? [{ ...descriptor, id }] : [])(text, refuse).options };
}

/** What the spec of a combination's member set, given the model that was made of it. */
export function memberChoice({ id, descriptor }: Model, spec: string): Required<ModelChoice> {
  return spec === id ? { model: id, options: {} } : specParser(descriptor ? [descriptor] : [])(spec, refuse);
}

/** Whether a model takes an option. A combination takes what any of its members does. */
function takes({ members, descriptor }: Model, option: string): boolean {
  return members
    ? Object.values(members).some((member) => takes(member, option))
    : Object.hasOwn(descriptor?.options ?? {}, option);
}

/** Options besides the combination's own go to each member that takes them, unless its spec sets them. */
function combinationIn(models: ModelsById, { members, weights, ...others }: ModelOptions): Model {
  if (members === undefined) refuse('needs the members of the combination, as in combine(garch,gjr:dist=t)');
  const choices = combinationOptions.members.check(members, 'members').map((spec) => choiceIn(models, spec));
  const alone = choices.map(({ model, options }) => modelOrCombination(models, model, options));
  const shared = Object.entries(others).filter(([, value]) => value !== undefined);
  const stray = shared.find(([option]) => !alone.some((model) => takes(model, option)));
  if (stray) throw invalidOption(stray[0], 'does not apply to any member of the combination. Leave it out.');
  const made = choices.map(({ model, options }, i) => {
    const taken = shared.filter(([option]) => takes(alone[i], option));
    return taken.length > 0
      ? modelOrCombination(models, model, { ...Object.fromEntries(taken), ...options })
      : alone[i];
  });
  return combine(made, { weights: weights as number[] | undefined });
}

/** The model with this id in a registry, or a combination of models in it. */
export function modelOrCombination(models: ModelsById, id: string, options: ModelOptions): Model {
  return isCombination(models, id) ? combinationIn(models, options) : modelIn(models, id, options);
}
