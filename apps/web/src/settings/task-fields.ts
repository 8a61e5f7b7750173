import { isMultivariate, type Choices, type Field, type Tab } from './field';
import { list, namedNumbers, number, numbers, whole } from './parse';

const shocks: Field = {
  id: 'shocks',
  label: 'Shocks',
  half: true,
  choices: [
    ['', 'Automatic'],
    ['empirical', 'Residuals'],
    ['density', 'Fitted density'],
  ],
};

/** A model's id, and after a colon its distribution. */
const FIELD: Choices = [
  ['log-garch', 'Log-GARCH'],
  ['log-garch:t', 'Log-GARCH, t'],
  ['garch', 'GARCH'],
  ['garch:t', 'GARCH, t'],
  ['gjr', 'GJR'],
  ['gjr:t', 'GJR, t'],
  ['egarch', 'EGARCH'],
  ['egarch:t', 'EGARCH, t'],
];

/** What joins several series. */
export const systemFields: readonly Field[] = [
  {
    id: 'correlation',
    label: 'Correlation',
    half: true,
    choices: [
      ['ccc', 'Constant'],
      ['dcc', 'DCC'],
      ['cdcc', 'Corrected DCC'],
    ],
    when: isMultivariate,
  },
  {
    id: 'feedback',
    label: 'Spillovers',
    half: true,
    choices: [
      ['', 'None'],
      ['arch', 'From shocks'],
      ['full', 'And variances'],
    ],
    when: isMultivariate,
  },
];

/** The settings of each tab's own job. */
export const taskFields: Partial<Record<Tab, readonly Field[]>> = {
  Forecast: [
    { id: 'horizon', label: 'Horizon', half: true, placeholder: '10', parse: whole },
    { id: 'levels', label: 'Risk levels', half: true, placeholder: '0.01,0.05', parse: numbers },
    shocks,
    { id: 'seed', label: 'Seed', half: true, placeholder: '1', parse: whole },
    {
      id: 'weights',
      label: 'Portfolio weights',
      placeholder: 'Equal',
      hint: 'By name, as in FTSE=0.6,DAX=0.4.',
      parse: namedNumbers,
      when: isMultivariate,
    },
  ],
  Backtest: [
    { id: 'window', label: 'Window', half: true, placeholder: '1000', parse: whole },
    { id: 'refit', label: 'Refit every', half: true, placeholder: '1', parse: whole },
    {
      id: 'testLevels',
      option: 'levels',
      label: 'Risk levels',
      half: true,
      placeholder: '0.01',
      parse: numbers,
    },
    shocks,
    {
      id: 'expanding',
      label: 'Sample',
      choices: [
        ['', 'Moving window'],
        ['true', 'All earlier rows'],
      ],
      parse: Boolean,
    },
  ],
  Compare: [
    {
      id: 'field',
      label: 'Models',
      many: true,
      choices: FIELD,
      hint: 'With none ticked, the standard field is ranked.',
    },
    {
      id: 'rankWindow',
      option: 'window',
      label: 'Window',
      half: true,
      placeholder: 'Automatic',
      parse: whole,
    },
    {
      id: 'rankRefit',
      option: 'refit',
      label: 'Refit every',
      half: true,
      placeholder: 'Automatic',
      parse: whole,
    },
  ],
  Select: [
    { id: 'level', label: 'Test level', half: true, placeholder: '0.05', parse: number },
    {
      id: 'diagnostics',
      label: 'Residual checks',
      half: true,
      choices: [
        ['', 'Ljung-Box'],
        ['none', 'None'],
      ],
    },
    { id: 'keep', label: 'Terms to keep', placeholder: 'e.g. alpha1', parse: list },
  ],
};
