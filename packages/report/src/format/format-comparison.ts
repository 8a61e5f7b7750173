import { inPlainWords } from '@logvol/core/internal/options';
import type { BacktestTest, ComparedModel, Comparison } from '@logvol/forecast';
import type { TextOptions } from './format-warnings';
import { withWarnings } from './format-warnings';
import { isRejected, levelTitle, levelVerdict, reachText } from './format-backtest';
import { sourceFacts } from '../text/choice-facts';
import { COMPARED_COVERAGE_NOTE, comparedCoverageTables } from '../text/price-tables';
import { unitFacts } from '../text/units';
import { portfolioFacts, tailFacts } from '../text/tested-portfolio';
import { facts, notedSections, page, section, table, wrap, type TitledRows } from '../text/layout';
import { count, figure, fixed, pValue } from '../text/numbers';
import type { Source } from '../summary/types';
import { checkTextOptions, requireKind } from '../arguments';

/** A comparison, with what is known of its data. */
type Described = Comparison & { readonly name?: string | null; readonly source?: Source | null };

export const FORECAST_NOTE =
  'Lower is better. DM is the Diebold-Mariano statistic against the first model. The adjusted p-value allows for ' +
  'that model having been picked from these candidate models; below 0.05 it marks a model as worse. The 90% model ' +
  'confidence set (MCS) holds the best model with that confidence: those with a p-value of 0.1 or more are in it.';

export const RISK_NOTE =
  'A lower quantile loss is better. Kupiec and ES are the p-values of the tests that the rate of violations is right, ' +
  'and that losses beyond the VaR are no larger than the ES; * marks one below 0.05. The light is the Basel traffic light.';

export function forecastRows(models: readonly ComparedModel[]): string[][] {
  const rows = models.flatMap(({ label, outOfSample: score }) => {
    if (score === null) return [];
    const test = score.dieboldMariano;
    const cells = test
      ? [fixed(test.statistic, 2), pValue(test.pValue), pValue(test.adjustedPValue)]
      : ['', '', ''];
    const marks = [score.inConfidenceSet && 'in set', score.worseThanBest && 'worse'].filter(Boolean);
    const set = pValue(score.confidenceSetPValue ?? null);
    return [[String(score.rank), label, fixed(score.qlike, 4), ...cells, set, marks.join(', ')]];
  });
  return [['', 'model', 'QLIKE', 'DM', 'p-value', 'adjusted', 'MCS', ''], ...rows];
}

const marked = (test: BacktestTest): string => `${isRejected(test) ? '* ' : ''}${pValue(test.pValue)}`;

/** For each level, how every model's VaR and ES held. */
export function riskTables({ models, outOfSample }: Comparison): TitledRows[] {
  return Object.entries(models[0].outOfSample?.levels ?? {}).map(([key, { expected }]) => ({
    title: `${levelTitle(key, outOfSample?.horizon, outOfSample?.tail)}: ${fixed(expected, 1)} violations expected`,
    rows: [
      ['model', 'violations', 'Kupiec', 'quantile loss', 'ES', 'light'],
      ...models.flatMap(({ label, outOfSample: score }) => {
        const level = score?.levels?.[key];
        if (level === undefined) return [];
        const { violations, kupiec, quantileLoss, expectedShortfall, trafficLight } = level;
        const figures = [String(violations), marked(kupiec), figure(quantileLoss), marked(expectedShortfall)];
        return [[label, ...figures, trafficLight.zone]];
      }),
    ],
  }));
}

export function criterionRows(models: readonly ComparedModel[]): string[][] {
  const rows = models
    .flatMap(({ label, inSample }) => (inSample ? { label, ...inSample } : []))
    .sort((a, b) => a.bicRank - b.bicRank)
    .map((score) => [
      score.label,
      String(score.freeParameters),
      fixed(score.logLikelihood, 1),
      fixed(score.aic, 1),
      String(score.aicRank),
      fixed(score.bic, 1),
      String(score.bicRank),
      score.converged ? (score.maximized === false ? 'not maximised' : '') : 'NOT CONVERGED',
    ]);
  return [['model', 'k', 'log-lik.', 'AIC', 'rank', 'BIC', 'rank', ''], ...rows];
}

/** For a portfolio: whether the VaR of the model that comes first was breached too often. */
export function portfolioLead({ models: [first], outOfSample, portfolio }: Comparison): string[] {
  const [level] = Object.entries(first.outOfSample?.levels ?? {});
  if (!portfolio || !level) return [];
  return [
    `Under ${first.label}, which comes first, t${levelVerdict(...level, outOfSample?.horizon, outOfSample?.tail).slice(1)}`,
  ];
}

export function comparisonTitle({ models, name }: Described): string {
  return `Comparison of ${count(models.length, 'model')}${name ? ` for ${name}` : ''}`;
}

export function outOfSampleText({
  rows,
  window,
  refit,
  horizon,
  expanding,
}: NonNullable<Comparison['outOfSample']>): string {
  return `${count(rows, 'forecast')} ${reachText(horizon)}, from ${expanding ? 'an expanding window of at first' : 'a window of'} ${count(window, 'observation')} refitted every ${count(refit, 'observation')}`;
}

export const inSampleText = ({ rows }: Comparison['inSample']): string =>
  `${count(rows, 'observation')} that every model counts`;

export function failureTexts(models: readonly ComparedModel[]): string[] {
  return models.flatMap(({ label, inSample, error }) =>
    error ? `${label}${inSample ? ', in its backtest' : ''}: ${inPlainWords(error)}` : [],
  );
}

/** A comparison as text for a person. It is safe to print, whatever the names in it. */
export function formatComparison(comparison: Described, options: TextOptions = {}): string {
  requireKind('formatComparison', comparison, 'comparison');
  checkTextOptions('formatComparison', options);
  const { models, inSample, outOfSample, verdict, notes, source } = comparison;
  const bullets = (items: readonly string[]): string[] => items.flatMap((item) => wrap(item, '- '));
  const data = [
    ...sourceFacts(source),
    ...portfolioFacts(comparison.portfolio),
    ...tailFacts(outOfSample?.tail),
    ...unitFacts({ source }),
  ];
  const text = page([
    [comparisonTitle(comparison)],
    portfolioLead(comparison).flatMap((lead) => wrap(lead)),
    section('Data', facts(data)),
    outOfSample
      ? section(`Out of sample: ${outOfSampleText(outOfSample)}`, [
          ...table(forecastRows(models), 'rlrrrrrl'),
          ...wrap(FORECAST_NOTE),
        ])
      : [],
    ...notedSections(riskTables(comparison), RISK_NOTE, 'lrrrrl'),
    ...notedSections(comparedCoverageTables(comparison), COMPARED_COVERAGE_NOTE),
    inSample.rows > 0
      ? section(`In sample: ${inSampleText(inSample)}`, table(criterionRows(models), 'lrrrrrrl'))
      : [],
    section('Failed', bullets(failureTexts(models))),
    section('Verdict', bullets(verdict)),
    section('Notes', bullets(notes)),
  ]);
  return withWarnings(text, comparison.warnings, options);
}
