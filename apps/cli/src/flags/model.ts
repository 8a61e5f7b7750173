import { LogvolError, type ModelDescriptor, type OptionDescriptor } from '@logvol/core';
import {
  COMBINATION,
  dashed,
  optionFlag,
  parserOf,
  specId,
  specParser,
  specsParser,
  splitSpec,
  type Parser,
} from '@logvol/core/internal/options';
import type { FieldEntry } from '@logvol/toolkit';
import { byGroup, catalogue, isOfFit, noSuchModel } from '@logvol/toolkit/internal';
import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { offer } from '../plugins';
import { either, flagsFor, helpOf, typable, under, valuesHelp } from './described';
import { flag } from './flag';

const { defaultModel } = catalogue;

/** The models, each with those of its options that have a flag. */
const flagged = (): readonly ModelDescriptor[] =>
  offer.descriptors.map((model) => {
    const without = offer.specOnly.get(model.id);
    if (without === undefined) return model;
    return {
      ...model,
      options: Object.fromEntries(Object.entries(model.options).filter(([name]) => !without.includes(name))),
    };
  });

/** Without its plug-in a model's flags are unknown too, so the model is refused before they are. */
function requireOffered(text: string, refuse: Parameters<Parser<unknown>>[1]): void {
  const [id, ids] = [specId(text, refuse), offer.descriptors.map((model) => model.id)];
  // The parser of specs says best what is wrong with a stray number or comma.
  if (!ids.includes(id) && id !== COMBINATION && /^\D/.test(id)) throw noSuchModel(id, ids);
}

/** Reads the spec of a built-in model or of a plug-in's. */
export const modelSpec: ReturnType<typeof specParser> = (text, refuse) => {
  requireOffered(text, refuse);
  return specParser(offer.descriptors)(text, refuse);
};

const modelSpecs: ReturnType<typeof specsParser> = (text, refuse) => {
  for (const item of splitSpec(text, ',')) requireOffered(item, refuse);
  return specsParser(offer.descriptors)(text, refuse);
};

/** Help for the options that have no flag. */
const specOnlyLines = (): string[] =>
  offer.descriptors.flatMap(({ id, options }) =>
    (offer.specOnly.get(id) ?? []).map(
      (name) => `${id}:${dashed(name)}=VALUE (only in a spec): ${helpOf(options[name])}`,
    ),
  );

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
  among: readonly ModelDescriptor[] = flagged(),
  applies: (option: OptionDescriptor) => boolean = () => true,
): Option[] {
  const shown = takersByOption(among);
  return [...takersByOption(flagged())]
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
  ...modelOptionFlags(flagged(), (option) => !isOfFit(option)),
];

const COMBINED = '"combine(garch,gjr:dist=t):weights=2+1": the weighted mean of any models';

export function modelFlag(usual = defaultModel): Option {
  const lines = offer.descriptors.map(
    ({ id, description }) => `${id}${id === usual ? ' (default)' : ''}: ${description}`,
  );
  const help = [
    'a name, or a spec with flags of its own, such as gjr:dist=t:ar=1+5',
    ...lines,
    ...specOnlyLines(),
    COMBINED,
  ].join('\n');
  return under('Model', [flag('--model <SPEC>', help, modelSpec)])[0];
}

export const modelFlags = (): Option[] => [modelFlag(), ...modelOptionFlags()];

/** For a command that takes several models. The flags of a model then hold for each whose spec leaves them open. */
export function modelsFlags(fallback: string): Option[] {
  const help = `the candidate models, such as garch,gjr:dist=t:ar=1+5 (default: ${fallback}). Each is ${either(offer.descriptors.map(({ id }) => id))}, and takes the model flags that its spec leaves open`;
  return [
    ...under('Model', [flag('--model <SPECS>', [help, ...specOnlyLines()].join('\n'), modelSpecs)]),
    ...modelOptionFlags(),
  ];
}

/** The options of models that the user typed as flags, for the model to check. */
export const modelOptions = (flags: Flags): Flags => pick(flags, ...flagged().map(({ options }) => options));

/** The one model and its options, as a job names them. */
export function chosenModel(flags: Flags): { model: string | undefined; options: Flags } {
  const { model, options: own = {} } = (flags.model ?? {}) as Partial<FieldEntry>;
  const typed = modelOptions(flags);
  const option = Object.keys(own).find((name) => typed[name] !== undefined);
  if (option === undefined) return { model, options: { ...typed, ...own } };
  const message = `${optionFlag(option)} is also set in --model. Give it once.`;
  throw new LogvolError('invalid-option', message, { option });
}

/** The model of a search. A model is checked when the file is read, so it needs the search's estimator by then. */
export function generalModel({
  model,
  options,
}: ReturnType<typeof chosenModel>): ReturnType<typeof chosenModel> {
  const { general } = catalogue;
  const isGeneral = (model ?? catalogue.defaultModel) === general.model.id;
  return { model, options: { ...(isGeneral && general.options), ...options } };
}
