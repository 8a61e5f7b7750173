import { isSet, type Choices, type Context, type Field } from './field';
import { lags, list, namedNumbers, numbers, whole } from './parse';

export const MODELS: Choices = [
  ['log-garch', 'Log-GARCH'],
  ['garch', 'GARCH'],
  ['gjr', 'GJR-GARCH'],
  ['egarch', 'EGARCH'],
  ['gumbel-garch', 'Gumbel GARCH'],
  ['log-acd', 'Log-ACD (durations, volumes)'],
];

const CALENDAR: Choices = [
  ['day', 'Day of the week'],
  ['month', 'Month'],
];

/** A comparison and a search bring their own models. */
export const choosesModel = ({ tab }: Context): boolean => ['Fit', 'Forecast', 'Backtest'].includes(tab);

const among =
  (...models: string[]) =>
  (context: Context): boolean =>
    choosesModel(context) && models.includes(String(context.values.model));

const isLog = among('log-garch', 'log-acd');
const isFamily = among('garch', 'gjr', 'egarch');
const isLogGarch = (context: Context): boolean => context.tab === 'Select' || among('log-garch')(context);
const hasMean = (context: Context): boolean => !among('gumbel-garch', 'log-acd')(context);
const hasTerms = (context: Context): boolean => !among('gumbel-garch')(context);
const takesColumns = (context: Context): boolean => context.tab !== 'Compare' && hasTerms(context);

export const modelField: Field = { id: 'model', label: 'Model', choices: MODELS, when: choosesModel };

/** The options of a model. */
export const optionFields: readonly Field[] = [
  {
    id: 'arch',
    label: 'ARCH order',
    half: true,
    placeholder: '1',
    parse: whole,
    when: (context) => choosesModel(context) && !(isLog(context) && isSet(context.values.archLags)),
  },
  {
    id: 'garch',
    label: 'GARCH order',
    half: true,
    placeholder: '1',
    parse: whole,
    when: (context) => choosesModel(context) && !(isLog(context) && context.values.method === 'ols'),
  },
  {
    id: 'generalLags',
    option: 'archLags',
    label: 'ARCH lags',
    half: true,
    parse: lags,
    when: ({ tab }) => tab === 'Select',
  },
  {
    id: 'generalEqwma',
    option: 'eqwma',
    label: 'Moving averages',
    half: true,
    parse: lags,
    when: ({ tab }) => tab === 'Select',
  },
  {
    id: 'dist',
    label: 'Distribution',
    half: true,
    choices: [
      ['', 'Normal'],
      ['t', 'Student t'],
      ['ged', 'GED'],
      ['skew-t', 'Skewed t'],
    ],
    when: among('log-garch', 'garch', 'gjr', 'egarch'),
  },
  {
    id: 'asymmetry',
    label: 'Asymmetry',
    half: true,
    choices: [
      ['', 'None'],
      ['sign', 'Sign'],
      ['slope', 'Slope'],
      ['both', 'Both'],
    ],
    when: isLogGarch,
  },
  {
    id: 'mean',
    label: 'Mean',
    half: true,
    choices: ({ values }) => [
      ['', ['ar', 'ma', 'meanCalendar', 'meanX'].some((id) => isSet(values[id])) ? 'Automatic' : 'Zero'],
      ['constant', 'Constant'],
    ],
    when: hasMean,
  },
  { id: 'ar', label: 'AR lags', half: true, placeholder: 'e.g. 1-3,7', parse: lags, when: hasMean },
  {
    id: 'method',
    label: 'Method',
    half: true,
    more: true,
    choices: [
      ['', 'Automatic'],
      ['arma', 'ARMA'],
      ['ols', 'Least squares'],
      ['qml', 'QML'],
    ],
    when: isLog,
  },
  {
    id: 'zeros',
    label: 'Zero returns',
    half: true,
    more: true,
    choices: [
      ['', 'Missing'],
      ['min', 'Smallest value'],
      ['indicator', 'Indicator (QML)'],
    ],
    when: isLogGarch,
  },
  {
    id: 'familyZeros',
    option: 'zeros',
    label: 'Zero returns',
    half: true,
    more: true,
    choices: [
      ['', 'Kept'],
      ['missing', 'Missing'],
    ],
    when: isFamily,
  },
  {
    id: 'covariance',
    label: 'Standard errors',
    half: true,
    more: true,
    choices: [
      ['', 'Sandwich'],
      ['hessian', 'Hessian'],
      ['opg', 'Outer product'],
      ['hac', 'HAC'],
    ],
    when: ({ tab }) => tab === 'Fit' || tab === 'Select',
  },
  {
    id: 'archLags',
    label: 'ARCH lags',
    half: true,
    more: true,
    placeholder: 'e.g. 1-7,14',
    parse: lags,
    when: isLog,
  },
  {
    id: 'eqwma',
    label: 'Moving averages',
    half: true,
    more: true,
    placeholder: 'e.g. 5,20',
    parse: lags,
    when: (context) => choosesModel(context) && hasTerms(context),
  },
  {
    id: 'threshold',
    label: 'Thresholds',
    half: true,
    more: true,
    placeholder: 'e.g. 2',
    parse: numbers,
    when: hasMean,
  },
  {
    id: 'ma',
    label: 'MA lags',
    half: true,
    more: true,
    placeholder: 'e.g. 1',
    parse: lags,
    when: (context) => context.tab !== 'Select' && hasMean(context),
  },
  {
    id: 'calendar',
    label: 'Calendar in the variance',
    many: true,
    more: true,
    choices: CALENDAR,
    when: hasTerms,
  },
  {
    id: 'meanCalendar',
    label: 'Calendar in the mean',
    many: true,
    more: true,
    choices: CALENDAR,
    when: hasMean,
  },
  {
    id: 'x',
    label: 'Regressors in the variance',
    more: true,
    hint: 'Columns of the file. Volume@1 is Volume a row earlier.',
    parse: list,
    when: takesColumns,
  },
  {
    id: 'meanX',
    label: 'Regressors in the mean',
    more: true,
    parse: list,
    when: (context) => takesColumns(context) && hasMean(context),
  },
  {
    id: 'fix',
    label: 'Fixed parameters',
    more: true,
    placeholder: 'e.g. beta1=0.9',
    parse: namedNumbers,
    when: choosesModel,
  },
];
