import type { OptionDescriptors } from '@logvol/core';
import { parserOf, printValue } from '@logvol/core/internal/options';
import type { OptionDescriptor } from '@logvol/toolkit';
import type { Choices, Field } from './field';
import { refuse } from './spec';
import { withoutPercent } from './weights';

/** The options that are probabilities, and so may be typed as percentages. */
const PROBABILITIES = ['level', 'levels', 'bands'];

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Messages and results call these options' choices by their ids. */
const KNOWN_BY_ID = ['method', 'zeros', 'feedback'];

function labelsOf(option: string, { choices }: OptionDescriptor): Field['labels'] {
  if (!choices || !KNOWN_BY_ID.includes(option)) return choices;
  const withId = ([id, label]: [string, string]): string[] => [
    id,
    label.toLowerCase().includes(id) ? label : `${label} (${id})`,
  ];
  return Object.fromEntries(Object.entries(choices).map(withId));
}

/** The first choice, '', leaves the option out. It stands for the default, unless the control starts elsewhere. */
function choicesOf(
  { type, choices, default: usual }: OptionDescriptor,
  initial?: string,
): Choices | undefined {
  const all = Object.entries(type === 'flag' ? { false: 'No', true: 'Yes' } : (choices ?? {}));
  if (all.length === 0) return undefined;
  if (type === 'choices' || initial !== undefined) return all;
  const first = all.find(([value]) => value === String(usual));
  return [['', first?.[1] ?? 'Automatic'], ...all.filter((choice) => choice !== first)];
}

function placeholderOf(descriptor: OptionDescriptor): string | undefined {
  const { default: usual, implied, example, whenOffered } = descriptor;
  if (whenOffered !== undefined) return `${whenOffered}, if any`;
  if (usual !== undefined) return printValue(usual, descriptor);
  if (implied !== undefined) return implied.length > 14 ? 'Automatic' : capitalised(implied);
  return example && `e.g. ${example}`;
}

/** A list may end in a comma, since it is read while it is typed. */
function parseFor(option: string, descriptor: OptionDescriptor): Field['parse'] {
  if (descriptor.type === 'text' || descriptor.type === 'choice') return String;
  const plain = PROBABILITIES.includes(option) ? withoutPercent : String;
  return (text) => parserOf(descriptor)(plain(text).replace(/,\s*$/, ''), refuse);
}

/** The control of an option. `own` is what the page adds or changes. */
export function fieldOf(option: string, descriptor: OptionDescriptor, own: Partial<Field> = {}): Field {
  const { type, label, help, advanced, namesColumns } = descriptor;
  const labels = labelsOf(option, descriptor);
  const isLong = label.length > 18 || Object.values(labels ?? {}).some(({ length }) => length > 21);
  const isWide = isLong || ['names', 'choices', 'values', 'ranges'].includes(type);
  return {
    id: option,
    option,
    label,
    help: `${capitalised(help)}.`,
    hint: namesColumns ? `${capitalised(help)}.` : undefined,
    choices: choicesOf({ ...descriptor, choices: labels }, own.initial),
    labels,
    many: type === 'choices',
    parse: parseFor(option, descriptor),
    placeholder: placeholderOf(descriptor),
    half: !isWide,
    more: advanced && own.initial === undefined,
    group: descriptor.group?.replace(/ \(.*/, ''),
    ...own,
  };
}

/** The controls of those options that can be set without code. */
export function fieldsOf(
  descriptors: OptionDescriptors,
  own: (option: string, descriptor: OptionDescriptor) => Partial<Field> | undefined,
): Field[] {
  return Object.entries(descriptors)
    .filter(([, { type }]) => type !== 'code')
    .map(([option, descriptor]) => fieldOf(option, descriptor, own(option, descriptor)));
}
