import type { BacktestLevel } from '@logvol/forecast';
import type { TextOptions } from './format-fit';
import { formatWarnings } from './format-warnings';
import type { BacktestSummary } from './summarize-backtest';
import { choiceFacts } from './text/choice-facts';
import { facts, page, section, table, wrap } from './text/layout';
import { count, figure, fixed, pValue } from './text/numbers';

const percent = (share: number, digits: number): string => `${Number((100 * share).toPrecision(digits))}%`;

/** A backtest as text for a person. It is safe to print, whatever the names in it. */
export function formatBacktest(result: BacktestSummary, { warnings = true }: TextOptions = {}): string {
  const { model, data } = result;
  const [loss, error] =
    model.series === 'levels' ? ['ln ψ + x/ψ', '(x − ψ)²'] : ['ln σ² + ε²/σ²', '(ε² − σ²)²'];
  const text = page([
    [`${model.name} backtest${data.name === null ? '' : ` of ${data.name}`}`],
    section('Data', dataLines(result)),
    section(
      'Losses (lower is better; compare only on the same rows)',
      table(
        [
          ['QLIKE', fixed(result.qlike, 4), `mean of ${loss}`],
          ['Squared error', figure(result.squaredError), `mean of ${error}`],
        ],
        'lrl',
      ),
    ),
    ...Object.entries(result.levels).map(([level, found]) =>
      section(`Value at risk at ${percent(Number(level), 12)}`, levelLines(found)),
    ),
  ]);
  return warnings && result.warnings.length > 0 ? `${text}\n${formatWarnings(result.warnings)}` : text;
}

function dataLines(result: BacktestSummary): string[] {
  const { source, data, window, refit, expanding, refits, failures } = result;
  const span = data.from === null ? '' : ` from ${data.from} to ${data.to}`;
  const pace = refit === 1 ? 'row' : count(refit, 'row');
  return facts([
    ...(source ? [['File', source.file] as const, ...choiceFacts(source.choices)] : []),
    ['Window', `${expanding ? 'expanding from' : 'moving, of'} ${count(window, 'row')}`],
    ['Refits', `every ${pace}: ${count(refits, 'fit')}, ${failures === 0 ? 'none' : failures} failed`],
    ['Scored', `${count(result.forecasts, 'forecast')}${span}`],
  ]);
}

function levelLines(level: BacktestLevel): string[] {
  const { violations, expected, rate } = level;
  const tests = [
    ['Kupiec', level.kupiec, `too ${violations > expected ? 'many' : 'few'} violations`],
    ['Christoffersen', level.christoffersen, 'violations cluster, or their rate is wrong'],
    ['Dynamic quantile', level.dynamicQuantile, 'violations can be foreseen, or their rate is wrong'],
    ['Expected shortfall', level.expectedShortfall, 'losses beyond it are larger than forecast'],
  ] as const;
  return [
    `${count(violations, 'violation')} (${percent(rate, 3)}), where ${fixed(expected, 1)} were expected`,
    ...table(
      [
        ['Test', 'Statistic', 'p-value', 'At the 5% level'],
        ...tests.map(([name, test, fault]) => [
          name,
          fixed(test.statistic, 2),
          pValue(test.pValue),
          test.pValue === null ? 'too few rows to test' : test.pValue < 0.05 ? fault : 'not rejected',
        ]),
      ],
      'lrrl',
    ),
    ...(expected < 10 ? wrap('With fewer than 10 violations expected, these p-values are rough.') : []),
  ];
}
