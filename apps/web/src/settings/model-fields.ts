import type { ModelDescriptor, OptionDescriptor } from '@logvol/toolkit';
import { catalogue, printValue, specParser, type OptionDescriptors } from '@logvol/toolkit/internal';
import { capitalised, fieldsOf } from './described';
import type { Choices, Context, Field } from './field';

const { models, defaultModel, candidates, general } = catalogue;

/** A comparison and a search bring their own models. */
export const choosesModel = ({ tab }: Context): boolean => !['Compare', 'Select', 'Data'].includes(tab);

export const modelNamed = (id: unknown): ModelDescriptor =>
  models.find((model) => model.id === id) ?? models[0];

export const chosenModel = ({ values }: Context): ModelDescriptor => modelNamed(values.model ?? defaultModel);

export const entryOf = (spec: string): ReturnType<ReturnType<typeof specParser>> =>
  specParser(models)(spec, (reason) => {
    throw new RangeError(`${reason}.`);
  });

/** `gjr:dist=t` is "GJR, Student t". */
function specLabel(spec: string): string {
  const { model, options } = entryOf(spec);
  const { name, options: descriptors } = modelNamed(model);
  const settings = Object.entries(options).map(([option, value]) => {
    const { label, choices, advanced } = descriptors[option];
    const text = choices?.[String(value)] ?? printValue(value, descriptors[option]);
    return choices && (advanced || text.includes(' ')) ? text : `${label} ${text.toLowerCase()}`;
  });
  return [capitalised(name), ...settings].join(', ');
}

/** Every model of returns, with the variants that a comparison ranks by default. */
export const candidateChoices: Choices = models
  .filter(({ series }) => series === 'returns')
  .flatMap(({ id }) => [...new Set([id, ...candidates.filter((spec) => entryOf(spec).model === id)])])
  .map((spec) => [spec, specLabel(spec)]);

export function modelField(context: Context): Field {
  return {
    id: 'model',
    label: 'Model',
    initial: defaultModel,
    hint: `${capitalised(chosenModel(context).description)}.`,
    choices: models.map(({ id, name }) => [id, capitalised(name)]),
    when: choosesModel,
  };
}

/** The terms that all of a comparison's models take. Each candidate settles the rest itself. */
function sharedOptions({ values }: Context): OptionDescriptors {
  const specs = values.field?.length ? [values.field].flat() : candidates;
  const [first, ...others] = specs.map((spec) => modelNamed(entryOf(spec).model).options);
  const isShared = ([option, { group }]: [string, OptionDescriptor]): boolean =>
    group !== 'Model' && group !== 'Estimation' && others.every((options) => option in options);
  return Object.fromEntries(Object.entries(first).filter(isShared));
}

/** A value goes along from one model to the next, unless their choices differ. */
const idOf = (option: string, { choices = {} }: OptionDescriptor): string =>
  [option, ...Object.keys(choices)].join('-');

/** The options of the tab's model. */
export function optionFields(context: Context): Field[] {
  const isSearch = context.tab === 'Select';
  const options =
    context.tab === 'Compare'
      ? sharedOptions(context)
      : (isSearch ? general.model : chosenModel(context)).options;
  const ofModel = ([, { group }]: [string, OptionDescriptor]): number => Number(group === 'Model');
  const ordered = Object.entries(options).sort((a, b) => ofModel(b) - ofModel(a));
  return fieldsOf(Object.fromEntries(ordered), (option, descriptor) =>
    isSearch && option in general.example
      ? { id: `general-${option}`, initial: printValue(general.example[option], descriptor) }
      : { id: `${isSearch && descriptor.type === 'integer' ? 'general-' : ''}${idOf(option, descriptor)}` },
  );
}
