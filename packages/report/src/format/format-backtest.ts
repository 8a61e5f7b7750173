import type { BacktestLevel, BacktestTest } from '@logvol/forecast';
import type { TextOptions } from './format-warnings';
import { withWarnings } from './format-warnings';
import type { BacktestSummary } from '../summary/summarize-backtest';
import { sourceFacts } from '../text/choice-facts';
import { facts, page, section, table, type Fact } from '../text/layout';
import { count, figure, fixed, pValue } from '../text/numbers';
import { checkTextOptions, requireKind } from '../arguments';

const percent = (share: number, digits: number): string => `${Number((100 * share).toPrecision(digits))}%`;

export const LOSS_TITLE = 'Losses (lower is better; compare only on the same observations)';

/** A backtest as text for a person. It is safe to print, whatever the names in it. */
export function formatBacktest(result: BacktestSummary, options: TextOptions = {}): string {
  requireKind('formatBacktest', result, 'backtestSummary');
  checkTextOptions('formatBacktest', options);
  const { model, data } = result;
  const text = page([
    [`${model.name} backtest${data.name === null ? '' : ` of ${data.name}`}`],
    section('Data', facts(backtestFacts(result))),
    section(LOSS_TITLE, table(lossRows(result), 'lrl')),
    ...Object.entries(result.levels).map(([level, found]) =>
      section(`VaR at ${percent(Number(level), 12)}`, levelLines(found)),
    ),
  ]);
  return withWarnings(text, result.warnings, options);
}

export function lossRows({ model, qlike, squaredError }: BacktestSummary): string[][] {
  const [loss, error] =
    model.series === 'levels' ? ['ln ψ + x/ψ', '(x − ψ)²'] : ['ln σ² + ε²/σ²', '(ε² − σ²)²'];
  return [
    ['QLIKE', fixed(qlike, 4), `mean of ${loss}`],
    ['Squared error', figure(squaredError), `mean of ${error}`],
  ];
}

export function backtestFacts(result: BacktestSummary): Fact[] {
  const { source, data, window, refit, expanding, refits, failures } = result;
  const span = data.from === null ? '' : ` from ${data.from} to ${data.to}`;
  const pace = refit === 1 ? 'observation' : count(refit, 'observation');
  return [
    ...sourceFacts(source),
    ['Window', `${expanding ? 'expanding from' : 'rolling, of'} ${count(window, 'observation')}`],
    ['Refits', `every ${pace}: ${count(refits, 'fit')}, ${failures === 0 ? 'none' : failures} failed`],
    [
      'Scored',
      `${count(result.forecasts, 'forecast')}${result.horizon ? ` of sums of ${result.horizon} observations` : ''}${span}`,
    ],
  ];
}

/** The tests of one level, each with what its rejection means. */
export function levelTests(level: BacktestLevel): [name: string, test: BacktestTest, fault: string][] {
  return [
    ['Kupiec', level.kupiec, `too ${level.violations > level.expected ? 'many' : 'few'} violations`],
    ['Christoffersen', level.christoffersen, 'violations cluster, or their rate is wrong'],
    ['Dynamic quantile', level.dynamicQuantile, 'violations can be foreseen, or their rate is wrong'],
    ['ES', level.expectedShortfall, 'losses beyond it are larger than forecast'],
  ];
}

export const isRejected = ({ pValue: p }: BacktestTest): boolean => p !== null && p < 0.05;

export function levelRows(level: BacktestLevel): string[][] {
  return [
    ['Test', 'Statistic', 'p-value', 'At the 5% level'],
    ...levelTests(level).map(([name, test, fault]) => [
      name,
      fixed(test.statistic, 2),
      pValue(test.pValue),
      test.pValue === null ? 'too few observations to test' : isRejected(test) ? fault : 'not rejected',
    ]),
  ];
}

export function violationText({ violations, expected, rate }: BacktestLevel): string {
  return `${count(violations, 'violation')} (${percent(rate, 3)}), where ${fixed(expected, 1)} were expected`;
}

export function levelCaveats({ expected }: BacktestLevel): string[] {
  return expected < 10 ? ['With fewer than 10 violations expected, these p-values are rough.'] : [];
}

function levelLines(level: BacktestLevel): string[] {
  return [violationText(level), ...table(levelRows(level), 'lrrl'), ...levelCaveats(level)];
}
