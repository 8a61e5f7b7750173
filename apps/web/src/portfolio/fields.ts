import type { ModelDescriptor } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import { fieldsOf } from '../settings/described';
import type { Choices, Context, Field, Values } from '../settings/field';
import { chosenModel, modelField, modelNamed, optionFields } from '../settings/model-fields';
import type { Panels } from '../settings/panels';
import { optionsOf, type Plan } from '../settings/plan';
import type { Problem, Request } from '../worker/types';
import type { BookInput } from './types';

export const JOBS = { Risk: 'risk', Backtest: 'backtest-portfolio' } as const;

export type Mode = keyof typeof JOBS;

const { risk, backtest } = catalogue.tasks;
const { window, refit, horizon, levels, expanding } = backtest.options;
const rolling = { window, refit, horizon, levels, expanding };
const IN_VIEW = ['horizons', 'horizon', 'levels', 'window', 'refit'];

/** A refit fits every position, and the page has one thread for them. */
const FIRST_REFIT = '100';

const READING = 'from to column as returns time dateOrder decimal separator header sheet encoding'.split(' ');

/** The choices of a reading option that suit a book, after the one that leaves it out. */
function someChoices(option: string, unset: string, keys: readonly string[]): Choices {
  const all = Object.entries(catalogue.reading[option].choices ?? {});
  return [['', unset], ...all.filter(([key]) => keys.includes(key))];
}

const dated = { more: false, placeholder: 'YYYY-MM-DD' };

/** Where the reading of a book differs from that of one series. */
const OWN: Readonly<Record<string, Partial<Field>>> = {
  from: dated,
  to: { ...dated, help: 'The date of the figures. Later prices are left out.' },
  column: { help: 'The column of prices in files that hold one series each.' },
  as: { choices: someChoices('as', 'Automatic', ['prices', 'returns']) },
  returns: {
    help: 'For files of returns in percent, their kind.',
    choices: someChoices('returns', 'Not given', ['log', 'simple']),
  },
};

const readingFields = fieldsOf(catalogue.reading, (option) => ({
  more: true,
  placeholder: 'Automatic',
  ...OWN[option],
})).filter(({ id }) => READING.includes(id));

/** A margin sees closes alone. */
const isOfCloses = ({ series, options }: ModelDescriptor): boolean =>
  series === 'returns' && (options.measure?.default ?? 'none') === 'none';

/** The controls of a book are those of one series' fit, with values of their own. */
export const contextOf = (values: Values): Context => ({ tab: 'Fit', values });

function modelFields(context: Context): Field[] {
  const model = modelField(context);
  const { options } = chosenModel(context);
  const choices =
    typeof model.choices === 'object' ? model.choices.filter(([id]) => isOfCloses(modelNamed(id))) : [];
  return [
    { ...model, choices },
    ...optionFields(context)
      .filter(({ id, option = id }) => option !== 'measure' && !options[option].namesColumns)
      .map((field) => ({ ...field, more: true })),
  ];
}

export function bookPanels(mode: Mode, values: Values): Panels {
  const options = mode === 'Risk' ? risk.options : { ...rolling, correlation: risk.options.correlation };
  const task = fieldsOf(options, (option) => ({
    id: option === 'correlation' ? option : `${mode}-${option}`,
    more: !IN_VIEW.includes(option),
    group: undefined,
    ...(option === 'refit' && { initial: FIRST_REFIT }),
    ...(option === 'stress' && { half: false, hint: 'worst, or a span such as 2008-01-01..2009-06-30.' }),
  }));
  return { data: readingFields, task, model: modelFields(contextOf(values)) };
}

/** How the price files are read. A control whose text cannot be parsed is left out, and added to `problems`. */
export const readingOf = (values: Values, problems: Problem[] = []): Request['read'] =>
  optionsOf(readingFields, contextOf(values), problems);

export function bookPlan(mode: Mode, values: Values, book: BookInput): Plan {
  const problems: Problem[] = [];
  const panels = bookPanels(mode, values);
  const read = readingOf(values, problems);
  const [{ model, ...options }, task] = [panels.model, panels.task].map((fields) =>
    optionsOf(fields, contextOf(values), problems),
  );
  const job = { command: JOBS[mode], model: String(model), options, ...task };
  const request = { source: { id: 'book', name: 'book.csv' }, read, job, book };
  return problems.length > 0 ? { problem: problems[0] } : { request };
}
