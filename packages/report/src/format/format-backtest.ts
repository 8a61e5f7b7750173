import type { BacktestTest, RiskTail, Score, ScoreLevel } from '@logvol/forecast';
import { spanText } from '../text/shared-lines';
import type { TextOptions } from './format-warnings';
import { withWarnings } from './format-warnings';
import type { BacktestSummary } from '../summary/summarize-backtest';
import { sourceFacts } from '../text/choice-facts';
import { COVERAGE_NOTE, coverageTables, coverageVerdict } from '../text/price-tables';
import { unitFacts } from '../text/units';
import { portfolioFacts, tailFacts } from '../text/tested-portfolio';
import { facts, notedSections, page, section, table, wrap, type Fact } from '../text/layout';
import { count, figure, fixed, percent, pValue, roundedPercent } from '../text/numbers';
import { checkTextOptions, requireKind } from '../arguments';

/** The Basel Committee's year of trading days. */
export const TRAFFIC_LIGHT_FORECASTS = 250;

export const LOSS_TITLE = 'Losses (lower is better; compare only on the same observations)';

/** A backtest as text for a person. It is safe to print, whatever the names in it. */
export function formatBacktest(result: BacktestSummary, options: TextOptions = {}): string {
  requireKind('formatBacktest', result, 'backtestSummary');
  checkTextOptions('formatBacktest', options);
  const { model, data } = result;
  const text = page([
    [`${model.name} backtest${data.name === null ? '' : ` of ${data.name}`}`],
    wrap(backtestLead(result)),
    section('Data', facts(backtestFacts(result))),
    section(LOSS_TITLE, table(lossRows(result), 'lrl')),
    ...Object.entries(result.levels).map(([level, found]) =>
      section(levelTitle(level, result.horizon, result.tail), levelLines(found, result.forecasts)),
    ),
    ...notedSections(coverageTables(result), COVERAGE_NOTE, 'rrrrrrrr'),
  ]);
  return withWarnings(text, result.warnings, options);
}

const overHorizon = (horizon = 1): string => (horizon > 1 ? ` over ${count(horizon, 'observation')}` : '');

const ofSide = (tail?: RiskTail): string => (tail === 'upper' ? ' of a rise' : '');

export const levelTitle = (key: string, horizon?: number, tail?: RiskTail): string =>
  `VaR${ofSide(tail)} at ${percent(Number(key))}${overHorizon(horizon)}`;

export const reachText = (horizon = 1): string =>
  horizon > 1 ? `of sums of ${count(horizon, 'observation')}` : 'one step ahead';

/** A result that an earlier release stored has no quantile loss and no traffic light. */
type StoredLevel = Partial<ScoreLevel>;

export function levelVerdict(key: string, level: ScoreLevel, horizon?: number, tail?: RiskTail): string {
  const failed = levelTests(level).filter(([, test]) => isRejected(test));
  const isRateWrong = isRejected(level.kupiec);
  const often =
    level.violations > level.expected
      ? 'was breached too often'
      : 'was not breached too often but too seldom';
  const rate = isRateWrong ? often : 'was not breached too often, allowing for chance';
  const tests =
    failed.length > 0
      ? `It fails ${failed.length} of its ${levelTests(level).length} tests: ${failed[0][2]}.`
      : `No test rejects it${levelCaveats(level).length > 0 ? ', though so few cannot show much' : ''}.`;
  const { trafficLight }: StoredLevel = level;
  const light = trafficLight ? `, and its Basel traffic light is ${trafficLight.zone}` : '';
  return `The ${percent(Number(key))} VaR${ofSide(tail)}${overHorizon(horizon)} ${rate}${light}. It had ${violationText(level)}. ${tests}`;
}

/** What a backtest found, starting with whether the VaR was breached too often. */
export function backtestLead({
  levels,
  horizon,
  forecasts,
  qlike,
  failures,
  refits,
  tail,
  priceCoverage,
}: BacktestSummary): string {
  const found = Object.entries(levels).map(([key, level]) => levelVerdict(key, level, horizon, tail));
  if (found.length === 0) {
    found.push(
      `Over ${count(forecasts, 'forecast')} ${reachText(horizon)} the mean QLIKE loss is ${fixed(qlike, 4)}. It means something only beside another model’s on the same observations.`,
    );
  }
  found.push(...coverageVerdict({ priceCoverage }));
  if (failures > 0) found.push(`${failures} of ${count(refits, 'refit')} failed.`);
  return found.join(' ');
}

type Losses = Partial<Pick<BacktestSummary, 'model' | 'horizon' | 'tail'>> &
  Pick<Score, 'qlike' | 'squaredError' | 'levels'>;

export function lossRows({ model, horizon, tail, qlike, squaredError, levels }: Losses): string[][] {
  const [loss, error] =
    model?.series === 'levels' ? ['ln ψ + x/ψ', '(x − ψ)²'] : ['ln σ² + ε²/σ²', '(ε² − σ²)²'];
  const summed = horizon
    ? `, with ${model?.series === 'levels' ? 'ψ and x' : 'σ² and ε²'} summed${overHorizon(horizon)}`
    : '';
  return [
    ['QLIKE', fixed(qlike, 4), `mean of ${loss}${summed}`],
    ['Squared error', figure(squaredError), `mean of ${error}${summed}`],
    ...Object.entries<StoredLevel>(levels).flatMap(([key, { quantileLoss }]) =>
      quantileLoss === undefined
        ? []
        : [
            [
              `Quantile loss at ${percent(Number(key))}`,
              figure(quantileLoss),
              tail === 'upper' ? 'mean of (p − 1{r > VaR}) (VaR − r)' : 'mean of (p − 1{r < −VaR}) (r + VaR)',
            ],
          ],
    ),
  ];
}

export function backtestFacts(result: BacktestSummary): Fact[] {
  const { source, data, window, refit, expanding, refits, failures } = result;
  const pace = refit === 1 ? 'observation' : count(refit, 'observation');
  return [
    ...sourceFacts(source),
    ...portfolioFacts(result.portfolio),
    ...tailFacts(result.tail),
    ...unitFacts(result),
    ['Window', `${expanding ? 'expanding from' : 'rolling, of'} ${count(window, 'observation')}`],
    ['Refits', `every ${pace}: ${count(refits, 'fit')}, ${failures === 0 ? 'none' : failures} failed`],
    ...(result.select
      ? [
          [
            'Terms',
            `selected ${result.select === 'first' ? 'on the first window' : 'at each refit, on its window'}`,
          ] satisfies Fact,
        ]
      : []),
    ['Scored', `${count(result.forecasts, 'forecast')} ${reachText(result.horizon)}${spanText(data)}`],
  ];
}

/** The tests of one level, each with what its rejection means. */
function levelTests(level: ScoreLevel): [name: string, test: BacktestTest, fault: string][] {
  const ofRisk: ReturnType<typeof levelTests> = [
    ['Kupiec', level.kupiec, `too ${level.violations > level.expected ? 'many' : 'few'} violations`],
    ['Christoffersen', level.christoffersen, 'violations cluster, or their rate is wrong'],
    ['Dynamic quantile', level.dynamicQuantile, 'violations can be foreseen, or their rate is wrong'],
  ];
  const { expectedShortfall: test } = level;
  return test ? [...ofRisk, ['ES', test, 'losses beyond it are larger than forecast']] : ofRisk;
}

export const isRejected = ({ pValue: p }: BacktestTest): boolean => p !== null && p < 0.05;

export function levelRows(level: ScoreLevel): string[][] {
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

export function violationText({ violations, expected, rate }: ScoreLevel): string {
  return `${count(violations, 'violation')} (${roundedPercent(rate, 3)}), where ${fixed(expected, 1)} were expected`;
}

export function levelCaveats({ expected }: ScoreLevel): string[] {
  return expected < 10 ? ['With fewer than 10 violations expected, these p-values are rough.'] : [];
}

export function trafficLightText({ trafficLight }: StoredLevel, forecasts: number): string[] {
  if (trafficLight === undefined) return [];
  const latest = count(Math.min(forecasts, TRAFFIC_LIGHT_FORECASTS), 'forecast');
  return [
    `Basel traffic light: ${trafficLight.zone}, with ${count(trafficLight.violations, 'violation')} in the last ${latest}.`,
  ];
}

export function levelLines(level: ScoreLevel, forecasts: number): string[] {
  return [
    violationText(level),
    ...trafficLightText(level, forecasts),
    ...table(levelRows(level), 'lrrl'),
    ...levelCaveats(level),
  ];
}
