import { catalogue } from '@logvol/toolkit/internal';
import type { Reading } from '../worker/types';
import { fieldsOf } from './described';
import {
  isSet,
  takesSeveral,
  type Choices,
  type Context,
  type Field,
  type Value,
  type Values,
} from './field';

/** A column goes by its name, or by its number if the name is not its own. */
function columnChoices({ reading }: Context): Choices {
  const names = reading?.columns ?? [];
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, i) => (counts.get(name) === 1 ? [name, name] : [`${i + 1}`, `${name} (${i + 1})`]));
}

function found(reading: Reading | undefined, option: string): string | undefined {
  return reading?.choices.find((choice) => choice.option === option)?.value;
}

/** The column in use, whether the user or the reader chose it. */
function firstColumn({ values, reading }: Context): string {
  return isSet(values.column) ? String(values.column) : (found(reading, 'column') ?? '');
}

/** What a control's new value does to the values. Further series need the first by name, and it is not among them. */
export function changeOf(id: string, value: Value, context: Context): Values {
  const [column, others] = [firstColumn(context), [context.values.others ?? []].flat()];
  if (id === 'others') {
    const [first = '', ...rest] = [column || [], value].flat();
    return { column: first, others: rest };
  }
  if (id === 'filter') return { filter: value, where: '' };
  if (id !== 'column') return { [id]: value };
  if (value === '') return others.length > 0 ? { column, others } : { column: '' };
  // A ticked series and the first change places.
  return { column: value, others: others.map((other) => (other === value ? column : other)) };
}

/** The choices after "Automatic", which shows what the reader found. */
function automatic(option: string, choices: Choices | ((context: Context) => Choices)): Field['choices'] {
  return (context) => {
    const value = isSet(context.values[option]) ? undefined : found(context.reading, option);
    const rest = typeof choices === 'function' ? choices(context) : choices;
    return [['', value === undefined ? 'Automatic' : `Auto: ${value}`], ...rest];
  };
}

/** The columns that could be further series: not the dates, and not plain text. */
function otherColumns(context: Context): Choices {
  const { reading } = context;
  const taken = [firstColumn(context), ...(found(reading, 'time')?.split(' and ') ?? [])];
  const isFigure = (cell: string): boolean => /^\P{L}*\d/u.test(cell) && !/\d[-/:]\d/.test(cell);
  const hasFigures = (column: number): boolean => {
    const cells = reading?.preview.map((row) => row[column]) ?? [];
    return cells.some(isFigure) || cells.every((cell) => /^(|\.|-|n\/?a|nan|null)$/i.test(cell));
  };
  return columnChoices(context).filter(([key], i) => !taken.includes(key) && hasFigures(i));
}

function filterChoices({ reading }: Context): Choices | undefined {
  return (
    reading?.filterValues && [
      ['', 'Choose one'],
      ...reading.filterValues.map((value) => [value, value] as const),
    ]
  );
}

const hasDates = ({ reading, values }: Context, id: string): boolean =>
  isSet(values[id]) || found(reading, 'time') !== 'none';

const dated = (id: string): Partial<Field> => ({
  placeholder: 'YYYY-MM-DD',
  when: (context) => hasDates(context, id),
});

/** What the page knows of an option beyond its descriptor, mostly from the file at hand. */
const OWN: Readonly<Record<string, Partial<Field>>> = {
  column: { half: false, choices: automatic('column', columnChoices) },
  returns: { when: ({ values }) => !isSet(values.as) || values.as === 'prices' },
  time: {
    half: false,
    more: true,
    choices: automatic('time', (context) => [['none', "None (the file's order)"], ...columnChoices(context)]),
  },
  every: { choices: [['', 'Every row'], ...Object.entries(catalogue.reading.every.choices ?? {})] },
  from: dated('from'),
  to: dated('to'),
  where: { label: 'Filter value', choices: filterChoices, when: ({ values }) => isSet(values.filter) },
  separator: {
    choices: automatic('separator', [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['tab', 'Tab'],
      ['|', 'Bar'],
      ['space', 'Spaces'],
      ['none', 'None'],
    ]),
  },
};

const others: Field = {
  id: 'others',
  label: 'Together with',
  many: true,
  choices: otherColumns,
  when: (context) =>
    takesSeveral(context.tab) && otherColumns(context).length > (firstColumn(context) === '' ? 1 : 0),
};

const filter: Field = {
  id: 'filter',
  option: 'where',
  label: 'Filter by',
  half: true,
  more: true,
  group: catalogue.reading.where.group,
  choices: (context) => [['', 'No filter'], ...columnChoices(context)],
};

const holidays: Field = {
  id: 'holidays',
  label: 'Holidays',
  table: true,
  more: true,
  group: catalogue.reading.where.group,
  placeholder: 'e.g. DK',
  hint: 'A country such as DK or DE-BY, or a date on each line: for the holiday term, and the dates of forecasts.',
  when: (context) => hasDates(context, 'holidays'),
};

/** How a file is read. Each file keeps its own values. */
export const dataFields: readonly Field[] = fieldsOf(catalogue.reading, (option, { choices }) => ({
  placeholder: 'Automatic',
  ...(choices && { choices: automatic(option, Object.entries(choices)) }),
  ...OWN[option],
}))
  .flatMap((field) =>
    field.id === 'column' ? [field, others] : field.id === 'where' ? [filter, field] : field,
  )
  .concat(holidays);
