import type { Reading } from '../worker/types';
import { isSet, type Choices, type Context, type Field } from './field';
import { whole } from './parse';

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
export function firstColumn({ values, reading }: Context): string {
  return isSet(values.column) ? String(values.column) : (found(reading, 'column') ?? '');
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

const hasDates = ({ reading, values }: Context, id: string): boolean =>
  isSet(values[id]) || found(reading, 'time') !== 'none';

/** How a file is read. Each file keeps its own values. */
export const dataFields: readonly Field[] = [
  { id: 'column', label: 'Column', choices: automatic('column', columnChoices) },
  {
    id: 'others',
    label: 'Together with',
    many: true,
    choices: otherColumns,
    when: (context) =>
      !['Backtest', 'Compare'].includes(context.tab) &&
      firstColumn(context) !== '' &&
      otherColumns(context).length > 0,
  },
  {
    id: 'as',
    label: 'Values are',
    half: true,
    choices: automatic('as', [
      ['prices', 'Prices'],
      ['returns', 'Returns'],
      ['levels', 'Levels'],
    ]),
  },
  {
    id: 'returns',
    label: 'Returns',
    half: true,
    choices: automatic('returns', [
      ['log', 'Log, in %'],
      ['simple', 'Simple, in %'],
      ['diff', 'Differences'],
      ['asinh', 'Asinh'],
    ]),
    when: ({ values }) => values.as !== 'returns' && values.as !== 'levels',
  },
  {
    id: 'time',
    label: 'Dates',
    choices: automatic('time', (context) => [['none', "None: the file's order"], ...columnChoices(context)]),
  },
  { id: 'from', label: 'From', half: true, placeholder: 'YYYY-MM-DD', when: (c) => hasDates(c, 'from') },
  { id: 'to', label: 'To', half: true, placeholder: 'YYYY-MM-DD', when: (c) => hasDates(c, 'to') },
  {
    id: 'filter',
    option: 'where',
    label: 'Filter by',
    half: true,
    more: true,
    choices: (context) => [['', 'No filter'], ...columnChoices(context)],
  },
  { id: 'where', label: 'Filter value', half: true, more: true, when: ({ values }) => isSet(values.filter) },
  {
    id: 'every',
    label: 'Frequency',
    half: true,
    more: true,
    choices: [
      ['', 'Every row'],
      ['day', 'Daily'],
      ['week', 'Weekly'],
      ['month', 'Monthly'],
    ],
  },
  {
    id: 'dateOrder',
    label: 'Date order',
    half: true,
    more: true,
    choices: automatic('dateOrder', [
      ['dmy', 'Day, month, year'],
      ['mdy', 'Month, day, year'],
      ['ymd', 'Year, month, day'],
    ]),
  },
  {
    id: 'decimal',
    label: 'Decimal mark',
    half: true,
    more: true,
    choices: automatic('decimal', [
      ['.', 'Point'],
      [',', 'Comma'],
    ]),
  },
  {
    id: 'separator',
    label: 'Separator',
    half: true,
    more: true,
    choices: automatic('separator', [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['tab', 'Tab'],
      ['|', 'Bar'],
      ['space', 'Spaces'],
      ['none', 'None'],
    ]),
  },
  { id: 'sheet', label: 'Sheet', half: true, more: true, placeholder: 'Automatic' },
  { id: 'header', label: 'Header line', half: true, more: true, placeholder: '0 for none', parse: whole },
  { id: 'encoding', label: 'Encoding', half: true, more: true, placeholder: 'Automatic' },
];
