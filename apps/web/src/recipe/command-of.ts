import type { FieldEntry } from '@logvol/toolkit';
import { givenEntries, isFields, workOf, type Recipe } from './recipe';
import { shellWord } from '@logvol/toolkit/internal';

/** A flag's name and its text; a switch has none. */
type Flag = readonly [name: string, text?: string];

/** What parts the items of a list, and what an item therefore cannot hold. */
interface Marks {
  readonly between: string;
  readonly reserved: RegExp;
}

const inFlag: Marks = { between: ',', reserved: /,/g };
const inModel: Marks = { between: '+', reserved: /[,:+]/g };

const separatorNames = new Map<unknown, string>([
  ['\t', 'tab'],
  [' ', 'space'],
]);

/** Columns are found whatever their punctuation, so a semicolon stands in for a reserved mark. */
function valueText(value: unknown, { between, reserved }: Marks): string {
  const item = (text: unknown): string => String(text).replace(reserved, ';');
  const setting = (text: unknown): string =>
    Array.isArray(text) ? text.map((end) => String(end ?? '')).join(':') : String(text);
  if (Array.isArray(value)) return value.map(item).join(between);
  if (!isFields(value)) return between === inFlag.between ? String(value) : item(value);
  return givenEntries(value)
    .map(([name, text]) => `${item(name)}=${setting(text)}`)
    .join(between);
}

function flagsOf(fields: object, marks: Marks = inFlag): Flag[] {
  return givenEntries(fields).flatMap(([key, value]): Flag[] => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === 'boolean') return value ? [[name]] : [];
    const text = valueText(value, marks);
    return text === '' ? [] : [[name, text]];
  });
}

/** `gjr:dist=t:ar=1+5` */
function modelText({ model, options = {} }: FieldEntry): string {
  return [model, ...flagsOf(options, inModel).map((flag) => flag.join('='))].join(':');
}

/** The regressors are left out: the command reads those that the model names. */
function readingFlags({ read }: Recipe): Flag[] {
  const { column, where = {}, header, separator } = read;
  return [
    ...flagsOf({
      ...read,
      column: Array.isArray(column) && column.length === 1 ? column[0] : column,
      header: header === false ? 0 : header,
      separator: separatorNames.get(separator) ?? separator,
      where: undefined,
      x: undefined,
    }),
    ...Object.entries(where).map(([name, text]): Flag => ['where', `${name.replaceAll('=', ';')}=${text}`]),
  ];
}

/** Weights in the order of the columns where that is known, since any name can then have one. */
function weightsOf({ read: { column } }: Recipe, weights: unknown): unknown {
  if (!isFields(weights) || !Array.isArray(column)) return weights;
  const isNamed = column.every((name) => Object.hasOwn(weights, name));
  return isNamed ? column.map((name) => weights[name]) : weights;
}

function words([name, text]: Flag): string {
  if (text === undefined) return `--${name}`;
  return `--${name}${text.startsWith('-') ? '=' : ' '}${shellWord(text)}`;
}

/** The command line that gives the same numbers, quoted for a POSIX shell. */
export function commandOf(recipe: Recipe): string {
  const { command, model, options, field, margins, pairs, weights, ...rest } = workOf(recipe);
  const flags = [
    ...readingFlags(recipe),
    ...flagsOf({ model: (field as FieldEntry[] | undefined)?.map(modelText).join(',') ?? model }),
    ...flagsOf(options ?? {}),
    ...Object.entries((margins ?? {}) as Record<string, FieldEntry>).map(([name, entry]): Flag => [
      'margin',
      `${name}=${modelText(entry)}`,
    ]),
    ...flagsOf({
      ...rest,
      noComposite: rest.composite === false,
      pairs: (pairs as string[][] | undefined)?.map((pair) => pair.join(':')),
      weights: weightsOf(recipe, weights),
    }),
  ];
  const file = recipe.file.startsWith('-') ? `./${recipe.file}` : recipe.file;
  return ['logvol', command.replace(/-multivariate$/, ''), shellWord(file), ...flags.map(words)].join(' ');
}
