import type { OptionDescriptors } from '@logvol/core';
import { printValue } from '@logvol/core/internal/options';
import type { ModelDescriptor, OptionDescriptor } from '@logvol/toolkit';
import { addsTerm, byGroup, catalogue } from '@logvol/toolkit/internal';
import { capitalised, fieldsOf } from './described';
import type { Choices, Context, Field } from './field';
import { entryOf } from './spec';

const { models, defaultModel, candidates, general } = catalogue;

/** The page starts with the recommended forecast. The command's default is kept for the programs that rely on it. */
const FIRST_MODEL = 'auto';

/** A comparison and a search bring their own models. */
export const choosesModel = ({ tab }: Pick<Context, 'tab'>): boolean =>
  !['Compare', 'Select', 'Data'].includes(tab);

export const modelNamed = (id: unknown): ModelDescriptor =>
  models.find((model) => model.id === id) ?? models[0];

export const chosenModel = ({ values }: Context): ModelDescriptor => modelNamed(values.model ?? FIRST_MODEL);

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

const ofReturns = models.filter(({ series }) => series === 'returns').map(({ id }) => id);

/** Every model of returns, and then the variants that a comparison ranks by default. */
export const candidateChoices: Choices = [...new Set([...ofReturns, ...candidates])].map((spec) => [
  spec,
  specLabel(spec),
]);

export function modelField(context: Context): Field {
  return {
    id: 'model',
    label: 'Model',
    initial: FIRST_MODEL,
    hint: `${capitalised(chosenModel(context).description)}.`,
    choices: models.map(({ id, name }) => [id, capitalised(name)]),
    when: choosesModel,
  };
}

/** The terms that all ticked models take, or with none ticked, those of most default models. The rest go without. */
function sharedOptions({ values }: Context): OptionDescriptors {
  const specs = values.field?.length ? [values.field].flat() : ['garch', defaultModel];
  const [first, ...others] = specs.map((spec) => modelNamed(entryOf(spec).model).options);
  const isShared = ([option, descriptor]: [string, OptionDescriptor]): boolean =>
    addsTerm(descriptor) && others.every((options) => option in options);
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
  // The orders lead their group, which keeps them side by side in two columns.
  const place = ({ type }: OptionDescriptor): number => (type === 'integer' ? 0 : 1);
  const ordered = Object.entries(options).sort(([, a], [, b]) => byGroup(a, b) || place(a) - place(b));
  return fieldsOf(Object.fromEntries(ordered), (option, descriptor) => {
    const example = isSearch ? general.example[option] : undefined;
    // The orders of a general model are its own, since they are higher than a fit's.
    const isOwn = example !== undefined || (isSearch && descriptor.type === 'integer');
    // The mean matters less than the variance, except to a search among its terms.
    const isFolded = !isSearch && descriptor.group === 'Terms in the mean';
    const initial = example === undefined ? undefined : printValue(example, descriptor);
    return {
      id: isOwn ? `general-${option}` : idOf(option, descriptor),
      initial,
      ...(isFolded && { more: true }),
    };
  });
}
