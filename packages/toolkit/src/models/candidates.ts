import type { Model } from '@logvol/core';
import { unlessRefused } from '@logvol/core/internal/options';
import type { CompareJob, FieldEntry } from '../jobs/types/compare';
import { defaultField, FORECASTERS } from './default-field';
import { chooseModel, type ChosenModel } from './load-model';
import type { ModelOptions, ModelRegistry } from './registry';

/** A model of a comparison. */
export interface Candidate extends ChosenModel {
  /** The shared options that it goes without. */
  readonly without: readonly string[];
}

const lacks = ({ descriptor }: Model, option: string): boolean =>
  descriptor !== undefined && !Object.hasOwn(descriptor.options, option);

const refuses = ({ make }: ChosenModel, options: ModelOptions): boolean =>
  unlessRefused(() => make(options)) === null;

/**
 * For each default model, the shared options that it cannot take. An option that would reach no model is not among
 * them for those that have it, or for any if none has, so that they say what is wrong with it.
 */
function optionsPassedOver(chosen: readonly ChosenModel[], shared: ModelOptions): string[][] {
  const plain = chosen.map(({ make }) => make());
  const passedOver = chosen.map((): string[] => []);
  for (const [option, value] of Object.entries(shared)) {
    if (value === undefined) continue;
    const lacking = plain.map((model) => lacks(model, option));
    if (lacking.every(Boolean)) continue;
    const unable = chosen.map(
      (one, i) => lacking[i] || (FORECASTERS.includes(one.model) && refuses(one, { [option]: value })),
    );
    (unable.every(Boolean) ? lacking : unable).forEach((is, i) => is && passedOver[i].push(option));
  }
  return passedOver;
}

/** The models that a job compares, each with the shared options. `rows` is the length of one fit's sample. */
export async function candidatesOf(
  { field, options: shared = {} }: Pick<CompareJob, 'field' | 'options'>,
  rows: number,
  models?: ModelRegistry,
  usual = defaultField,
): Promise<Candidate[]> {
  const entries = field ?? usual(rows, shared);
  const passedOver = field
    ? entries.map(() => [])
    : optionsPassedOver(await Promise.all(entries.map((entry) => chooseModel(entry, models))), shared);
  const candidate = async (
    { model, options }: FieldEntry,
    without: readonly string[],
  ): Promise<Candidate> => {
    const taken = Object.entries(shared).filter(([option]) => !without.includes(option));
    return {
      ...(await chooseModel({ model, options: { ...Object.fromEntries(taken), ...options } }, models)),
      without,
    };
  };
  return Promise.all(entries.map((entry, i) => candidate(entry, passedOver[i])));
}

/** Says which models, each under its label, went without a shared option. */
export function passedOverNotes(candidates: readonly Candidate[], labels: readonly string[]): string[] {
  return [...new Set(candidates.flatMap(({ without }) => without))].map((option) => {
    const [lacking, taking] = [true, false].map((is) =>
      labels.filter((_, i) => candidates[i].without.includes(option) === is),
    );
    return lacking.length <= taking.length
      ? `These do not take the option "${option}" as given, and are ranked without it: ${lacking.join('; ')}.`
      : `The option "${option}" applies to these alone: ${taking.join('; ')}.`;
  });
}
