import { inPlainWords } from '@logvol/core/internal/options';
import type { ComparedModel, Comparison } from '@logvol/forecast';
import type { TextOptions } from './format-warnings';
import { withWarnings } from './format-warnings';
import { sourceFacts } from '../text/choice-facts';
import { facts, page, section, table, wrap } from '../text/layout';
import { count, fixed, pValue } from '../text/numbers';
import type { Source } from '../summary/types';
import { checkTextOptions, requireKind } from '../arguments';

/** A comparison, with what is known of its data. */
type Described = Comparison & { readonly name?: string | null; readonly source?: Source | null };

export const FORECAST_NOTE =
  'Lower is better. DM is the Diebold-Mariano statistic against the first model. The adjusted p-value allows for ' +
  'that model having been picked from these candidate models; below 0.05 it marks a model as worse.';

export function forecastRows(models: readonly ComparedModel[]): string[][] {
  const rows = models.flatMap(({ label, outOfSample: score }) => {
    if (score === null) return [];
    const test = score.dieboldMariano;
    const cells = test
      ? [fixed(test.statistic, 2), pValue(test.pValue), pValue(test.adjustedPValue)]
      : ['', '', ''];
    return [[String(score.rank), label, fixed(score.qlike, 4), ...cells, score.worseThanBest ? 'worse' : '']];
  });
  return [['', 'model', 'QLIKE', 'DM', 'p-value', 'adjusted', ''], ...rows];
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
      score.converged ? '' : 'NOT CONVERGED',
    ]);
  return [['model', 'k', 'log-lik.', 'AIC', 'rank', 'BIC', 'rank', ''], ...rows];
}

export function comparisonTitle({ models, name }: Described): string {
  return `Comparison of ${count(models.length, 'model')}${name ? ` for ${name}` : ''}`;
}

export function outOfSampleText({
  rows,
  window,
  refit,
  horizon,
}: NonNullable<Comparison['outOfSample']>): string {
  const reach = horizon ? `of sums of ${horizon} observations` : 'one step ahead';
  return `${count(rows, 'forecast')} ${reach}, from a window of ${count(window, 'observation')} refitted every ${count(refit, 'observation')}`;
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
  const optional = (title: string, items: readonly string[]): string[] =>
    items.length === 0
      ? []
      : section(
          title,
          items.flatMap((item) => wrap(item, '- ')),
        );
  const text = page([
    [comparisonTitle(comparison)],
    source ? section('Data', facts(sourceFacts(source))) : [],
    outOfSample
      ? section(`Out of sample: ${outOfSampleText(outOfSample)}`, [
          ...table(forecastRows(models), 'rlrrrrl'),
          ...wrap(FORECAST_NOTE),
        ])
      : [],
    section(`In sample: ${inSampleText(inSample)}`, table(criterionRows(models), 'lrrrrrrl')),
    optional('Failed', failureTexts(models)),
    optional('Verdict', verdict),
    optional('Notes', notes),
  ]);
  return withWarnings(text, comparison.warnings, options);
}
