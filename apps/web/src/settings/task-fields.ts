import { catalogue } from '@logvol/toolkit/internal';
import { TEST_FIELDS } from '../hypotheses/fields';
import { fieldsOf } from './described';
import { columnsOf, isMultivariate, isSet, taskOf, valueOf, type Context, type Field } from './field';
import { candidateChoices, optionFields } from './model-fields';
import { parseWeights, weightsHint } from './weights';

/** The controls whose values belong to the chosen series, and are dropped with them. */
export const OF_SERIES: readonly string[] = ['weights', 'pair', 'pairWith', 'future'];

const candidates = (context: Context): Field => ({
  id: 'field',
  label: 'Candidate models',
  many: true,
  choices: candidateChoices,
  hint: `With none ticked, the ${isMultivariate(context) ? '' : `${catalogue.candidates.length} `}usual models are ranked.`,
});

/** What joins several series. Correlations start as dynamic, so that there is something to chart. */
export const systemFields: readonly Field[] = fieldsOf(catalogue.system, (option) => ({
  when: isMultivariate,
  ...(option === 'correlation' && { initial: 'dcc' }),
}));

const weights = (context: Context): Partial<Field> => ({
  id: 'weights',
  when: isMultivariate,
  parse: parseWeights,
  placeholder: 'e.g. 60%, 40%',
  hint: weightsHint(context),
});

/** A pair whose correlation is charted alone. */
const pairFields: readonly Field[] = [
  ['pair', 'Chart a pair'],
  ['pairWith', 'With'],
].map(([id, label]) => ({
  id,
  label,
  half: true,
  choices: (context) => [
    ['', id === 'pair' ? 'All pairs' : 'Each other'],
    ...columnsOf(context)
      .filter((name) => id === 'pair' || name !== context.values.pair)
      .map((name) => [name, name] as const),
  ],
  when: (context) =>
    columnsOf(context).length > 2 &&
    context.values.correlation !== 'ccc' &&
    (id === 'pair' || isSet(context.values.pair)),
}));

function future(context: Context): Field {
  const names = optionFields(context)
    .filter(({ option }) => option === 'x' || option === 'meanX')
    .flatMap((field) => String(valueOf(field, context) ?? '').split(','))
    .filter(isSet)
    .map((term) => term.trim().replace(/(?<=.)@\d+$/s, ''));
  return {
    id: 'future',
    label: 'Future values',
    table: true,
    placeholder: `${[...new Set(names)].join(',')}\n…`,
    hint: 'The exogenous regressors after the last observation: a header, then a row for each step.',
    when: () => names.length > 0,
  };
}

/** A backtest selects terms for one series, and the options of its search wait until it does. */
const selects = (option: string, context: Context): boolean =>
  !isMultivariate(context) && (option === 'select' || isSet(context.values['Backtest-select']));

/** The settings of the tab's own job. Each tab keeps its own values. */
export function taskFields(context: Context): Field[] {
  const { tab } = context;
  const { options = {}, several = {} } = taskOf(tab) ?? {};
  const isScored = tab === 'Backtest' || tab === 'Compare';
  return [
    ...fieldsOf(options, (option, { group }) => ({
      id: `${tab}-${option}`,
      ...(tab === 'Backtest' && group === 'Selection' && { when: () => selects(option, context) }),
      ...(tab === 'Test' && TEST_FIELDS[option]),
    })),
    ...fieldsOf(isScored ? { ...catalogue.tasks.forecast.several } : several, (option) =>
      option === 'weights' ? weights(context) : { id: `${tab}-${option}`, when: isMultivariate },
    ),
    ...(tab === 'Compare' ? [candidates(context)] : []),
    ...(tab === 'Forecast' ? [future(context)] : []),
    ...(tab === 'Fit' ? pairFields : []),
  ];
}
