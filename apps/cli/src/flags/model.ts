import { LogvolError, type ModelDescriptor, type OptionDescriptor } from '@logvol/core';
import { optionFlag } from '@logvol/core/internal/options';
import type { FieldEntry } from '@logvol/toolkit';
import { byGroup, catalogue, isOfFit, parserOf, specParser, specsParser } from '@logvol/toolkit/internal';
import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { either, flagsFor, helpOf, typable, under, valuesHelp } from './described';
import { flag } from './flag';

const { models, defaultModel } = catalogue;

/** An option as each of the models that take it describes it. */
type Takers = (readonly [id: string, descriptor: OptionDescriptor])[];

function takersByOption(among: readonly ModelDescriptor[]): Map<string, Takers> {
  const takers = new Map<string, Takers>();
  for (const { id, options } of among)
    for (const [name, own] of typable(options)) takers.set(name, [...(takers.get(name) ?? []), [id, own]]);
  return takers;
}

/** The values of an option, model by model where they differ, and which of the models take it. */
function modelHelp(takers: Takers, among: readonly ModelDescriptor[]): string {
  const [[, first]] = takers;
  const idsBy = new Map<string, string[]>();
  for (const [id, own] of takers) {
    const text = own.help === first.help ? valuesHelp(own) : helpOf(own);
    idsBy.set(text, [...(idsBy.get(text) ?? []), id]);
  }
  if (idsBy.size > 1)
    return [first.help, ...[...idsBy].map(([text, ids]) => `For ${ids.join(', ')}: ${text}`)].join('. ');
  const ids = takers.map(([id]) => id);
  const others = among.map(({ id }) => id).filter((id) => !ids.includes(id));
  if (others.length === 0) return helpOf(first);
  return `${helpOf(first)}. ${ids.length > others.length ? `Not for ${either(others)}` : `Only for ${either(ids)}`}`;
}

/**
 * A flag for every option of any model. The help tells of the models `among`. The other flags are parsed all the same,
 * and choices are passed on as typed, so that the chosen model can say what it takes.
 */
export function modelOptionFlags(
  among: readonly ModelDescriptor[] = models,
  applies: (option: OptionDescriptor) => boolean = () => true,
): Option[] {
  const shown = takersByOption(among);
  return [...takersByOption(models)]
    .filter(([, [[, descriptor]]]) => applies(descriptor))
    .sort(([, [[, a]]], [, [[, b]]]) => byGroup(a, b))
    .flatMap(([name, [[, descriptor]]]) => {
      const takers = shown.get(name);
      const help = takers && modelHelp(takers, among);
      return flagsFor(name, descriptor, { help, parse: parserOf(descriptor) }).map((one) =>
        one.hideHelp(!takers),
      );
    });
}

/** The flags that shape a process whose parameters are known. */
export const processFlags = (): Option[] => [
  modelFlag(),
  ...modelOptionFlags(models, (option) => !isOfFit(option)),
];

const COMBINED = '"combine(garch,gjr:dist=t):weights=2+1": the weighted mean of any models';

export function modelFlag(usual = defaultModel): Option {
  const lines = models.map(
    ({ id, description }) => `${id}${id === usual ? ' (default)' : ''}: ${description}`,
  );
  const help = [
    'a name, or a spec with flags of its own, such as gjr:dist=t:ar=1+5',
    ...lines,
    COMBINED,
  ].join('\n');
  return under('Model', [flag('--model <SPEC>', help, specParser(models))])[0];
}

export const modelFlags = (): Option[] => [modelFlag(), ...modelOptionFlags()];

/** For a command that takes several models. The flags of a model then hold for each whose spec leaves them open. */
export function modelsFlags(fallback: string): Option[] {
  const help = `the candidate models, such as garch,gjr:dist=t:ar=1+5 (default: ${fallback}). Each is ${either(models.map(({ id }) => id))}, and takes the model flags that its spec leaves open`;
  return [...under('Model', [flag('--model <SPECS>', help, specsParser(models))]), ...modelOptionFlags()];
}

/** The options of models that the user typed as flags, for the model to check. */
export const modelOptions = (flags: Flags): Flags => pick(flags, ...models.map(({ options }) => options));

/** The one model and its options, as a job names them. */
export function chosenModel(flags: Flags): { model: string | undefined; options: Flags } {
  const { model, options: own = {} } = (flags.model ?? {}) as Partial<FieldEntry>;
  const option = Object.keys(own).find((name) => flags[name] !== undefined);
  if (option === undefined) return { model, options: { ...modelOptions(flags), ...own } };
  const message = `${optionFlag(option)} is also set in --model. Give it once.`;
  throw new LogvolError('invalid-option', message, { option });
}
