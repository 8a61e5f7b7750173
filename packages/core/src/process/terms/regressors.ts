import { option } from '../../options/describe';
import { listed, type Several } from '../../options/lists';
import { check, invalidOption } from '../../options/check';
import {
  calendarTerms,
  columnTerm,
  eqwmaTerm,
  namedTerm,
  thresholdTerms,
  type NamedColumn,
  type Naming,
} from './built-in';
import type { Term } from './term';

/** The regressors of a variance equation. */
export interface RegressorOptions {
  /** Windows K of `eqwmaK`, the log of the mean ε² over the last K observations. */
  readonly eqwma?: Several<number>;
  /** Dummies for the day of the week, the month, the hour and holidays. They need dates, and the last needs `holidays`. */
  readonly calendar?: Several<'day' | 'month' | 'hour' | 'holiday'>;
  /** Levels c of the dummies 1{r < −c} and 1{r > c}. */
  readonly threshold?: Several<number>;
  /** The lags of the threshold dummies; 1 by default. */
  readonly thresholdLags?: Several<number>;
  /** Columns of `x`: `Volume` for the observation's own value, `Volume@1` for that of the observation before. */
  readonly x?: Several<string>;
}

/** A system of several series also hands each equation the terms that it takes from the others, as columns. */
interface TermOptions extends Omit<RegressorOptions, 'x'> {
  readonly x?: Several<string | NamedColumn>;
}

/** It lets a `NamedColumn` pass too, which the public types do not show. */
const column = check.rule<string>('a name', (value) => {
  const named = value as Partial<NamedColumn> | null;
  const texts = typeof value === 'object' ? [named?.column, named?.name, named?.symbol] : [value];
  return texts.every((text) => typeof text === 'string' && text !== '');
});

const group = 'Terms in the variance';

export const regressorOptions = {
  eqwma: option.lags({
    group,
    advanced: true,
    label: 'Moving averages',
    help: 'mean squares of the last K shocks, in logs for a log model',
    placeholder: 'WINDOWS',
    example: '5,20',
  }),
  calendar: option.choices(
    { day: 'Day of the week', month: 'Month', hour: 'Hour', holiday: 'Holiday' },
    {
      group,
      advanced: true,
      label: 'Calendar in the variance',
      help: 'dummies from the dates',
      placeholder: 'KINDS',
    },
  ),
  threshold: option.numbers({
    group,
    advanced: true,
    label: 'Thresholds',
    help: 'dummies for a past return beyond each size, down and up',
    placeholder: 'SIZES',
    example: '2',
    check: check.listOf(check.positive),
  }),
  thresholdLags: option.lags({
    group,
    advanced: true,
    label: 'Threshold lags',
    help: 'the lags of those returns',
    implied: '1',
  }),
  x: option.names({
    group: 'Exogenous regressors',
    advanced: true,
    label: 'Regressors in the variance',
    help: 'columns in the variance; Volume@1 is Volume one observation earlier',
    placeholder: 'COLUMNS',
    namesColumns: true,
    check: check.listOf(column),
  }),
};

/** The terms that checked options ask for, in the variance equation or in the mean. `square` is the symbol of what `eqwma` averages. */
export function regressorTerms(
  options: TermOptions,
  equation: 'variance' | 'mean' = 'variance',
  square = equation === 'mean' ? 'r²' : 'ε²',
): Term[] {
  const named: Naming = (name) =>
    equation === 'mean' ? `mean${name[0].toUpperCase()}${name.slice(1)}` : name;
  if (options.thresholdLags !== undefined && listed(options.threshold).length === 0) {
    throw invalidOption(named('thresholdLags'), `needs ${named('threshold')}. Give both, or neither.`);
  }
  const columns = listed(options.x).map((x) => (typeof x === 'string' ? columnTerm(x, named) : namedTerm(x)));
  for (const { lags } of columns) check.lag(lags, named('x'));
  return [
    ...listed(options.eqwma).map((window) =>
      eqwmaTerm(window, equation === 'mean' ? 'returns' : 'shocks', named, square),
    ),
    ...(['day', 'month', 'hour', 'holiday'] as const)
      .filter((kind) => listed(options.calendar).includes(kind))
      .flatMap((kind) => calendarTerms(kind, named)),
    ...listed(options.threshold).flatMap((level) =>
      listed(options.thresholdLags ?? 1).flatMap((lag) => thresholdTerms(level, lag, named)),
    ),
    ...columns,
  ];
}
