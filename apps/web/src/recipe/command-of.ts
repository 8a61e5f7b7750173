import type { OptionDescriptors } from '@logvol/core';
import { optionFlag, printSpec, printValue, shellWord } from '@logvol/core/internal/options';
import type { FieldEntry } from '@logvol/toolkit';
import { catalogue, flagWith } from '@logvol/toolkit/internal';
import { givenEntries, isFields, modelOptionsOf, workOf, type Recipe } from './recipe';

/** A flag's name and its text; a switch has none. */
type Flag = readonly [name: string, text?: string];

const separatorNames = new Map<unknown, string>([
  ['\t', 'tab'],
  [' ', 'space'],
]);

/** Columns are found whatever their punctuation, so in a list a semicolon stands in for a comma. */
const notation = { list: ',', range: ':', quote: (name: string): string => name.replaceAll(',', ';') };

function flagsOf(values: object, descriptors: OptionDescriptors = {}): Flag[] {
  return givenEntries(values).flatMap(([option, value]): Flag[] => {
    const name = optionFlag(option).slice(2);
    if (value === true) return [[name]];
    if (value === false)
      return descriptors[option]?.default || descriptors[option]?.implied ? [[`no-${name}`]] : [];
    const text = typeof value === 'string' ? value : printValue(value, descriptors[option], notation);
    return text === '' ? [] : [[name, text]];
  });
}

const modelText = (entry: FieldEntry): string => printSpec(entry, modelOptionsOf(entry.model));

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

const words = ([name, text]: Flag): string =>
  text === undefined ? `--${name}` : flagWith(`--${name}`, text);

/** The command line that gives the same numbers, quoted for a POSIX shell. */
export function commandOf(recipe: Recipe): string {
  const { command, model, options, field, margins, pairs, weights, drop, ...rest } = workOf(recipe);
  if (givenEntries(drop ?? {}).length > 0)
    return '# No flag drops terms from a system. Download its saved model, and give that to --load.';
  const name = command.replace(/-(multivariate|portfolio)$/, '');
  const task = Object.entries(catalogue.tasks).find(([known]) => known === name)?.[1];
  // To `test`, --restrict is a hypothesis, so a model's own restrictions go in its spec.
  const { restrict, ...unrestricted } = (options ?? {}) as Record<string, unknown>;
  const inSpec = command === 'test' && restrict !== undefined;
  const spec = inSpec ? modelText({ model: String(model), options: { restrict } }) : model;
  const flags = [
    ...flagsOf({ positions: recipe.prices && recipe.file }),
    ...readingFlags(recipe),
    ...flagsOf({ load: recipe.saved?.name, future: recipe.future, holidays: recipe.holidays }),
    ...flagsOf({ model: (field as FieldEntry[] | undefined)?.map(modelText).join(',') ?? spec }),
    ...flagsOf(inSpec ? unrestricted : (options ?? {}), modelOptionsOf(model)),
    ...Object.entries((margins ?? {}) as Record<string, FieldEntry>).map(([name, entry]): Flag => [
      'margin',
      `${name}=${modelText(entry)}`,
    ]),
    ...flagsOf(
      {
        ...rest,
        pairs: (pairs as string[][] | undefined)?.map((pair) => pair.join(':')),
        weights: weightsOf(recipe, weights),
      },
      { ...catalogue.system, ...task?.options, ...catalogue.tasks.forecast.several },
    ),
  ];
  const files = (recipe.prices ?? [recipe.file]).map((file) =>
    shellWord(file.startsWith('-') ? `./${file}` : file),
  );
  return ['logvol', name, ...files, ...flags.map(words)].join(' ');
}
