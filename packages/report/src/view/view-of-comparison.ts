import type { Model } from '@logvol/core';
import { check, readOptions, wrongArgument } from '@logvol/core/internal/options';
import type { ComparedModel, Comparison } from '@logvol/forecast';
import {
  comparisonTitle,
  criterionRows,
  failureTexts,
  FORECAST_NOTE,
  forecastRows,
  inSampleText,
  outOfSampleText,
  portfolioLead,
  RISK_NOTE,
  riskTables,
} from '../format/format-comparison';
import type { SummaryOptions } from '../summary/types';
import { summarizeModel } from '../summary/summarize-model';
import { sourceFacts } from '../text/choice-facts';
import type { Fact } from '../text/layout';
import { fixed } from '../text/numbers';
import { COMPARED_COVERAGE_NOTE, comparedCoverageTables } from '../text/price-tables';
import { portfolioFacts } from '../text/tested-portfolio';
import { section, sentences, tableBlock, textBlock } from './blocks';
import { drawing, timeline } from './timeline';
import type { Chart, View, ViewOptions } from './types';
import { axisLabel, closingSection, modelText } from './wording';
import { isKind, requireKind, viewChecks } from '../arguments';

const MOST_OVERLAID = 5;
const MOST_NAMED = 3;

export interface ComparisonViewOptions extends ViewOptions, Omit<SummaryOptions, 'restoredFrom'> {
  /** Those that `compare` was given. */
  readonly dates?: readonly string[];
}

const checks = {
  ...viewChecks,
  dates: check.orNull(
    check.rule(
      'a list of dates as text',
      (dates) => Array.isArray(dates) && dates.every((date) => typeof date === 'string'),
    ),
  ),
};

/** Each forecast until the next, which over a horizon is several observations later. */
function heldOn(forecasts: Float64Array): Float64Array {
  let latest = NaN;
  return forecasts.map((sigma) => (Number.isNaN(sigma) ? latest : (latest = sigma)));
}

/** The models in their order, but with the best of each family first: its siblings would draw much the same line. */
function overlayChart(
  field: readonly Model[],
  models: readonly ComparedModel[],
  options: ComparisonViewOptions,
): Chart | null {
  const isLevels = field[0].series === 'levels';
  const isFitted = models.some(({ inSample }) => inSample !== null);
  const fitted = models.flatMap(({ label, index, sigma }) =>
    sigma
      ? [
          {
            label,
            id: field[index].id,
            path: isFitted ? sigma.fitted : heldOn(sigma.forecast ?? sigma.fitted),
          },
        ]
      : [],
  );
  const leaders = fitted.filter((model) => fitted.find(({ id }) => id === model.id) === model);
  const paths = [...new Set([...leaders, ...fitted])];
  if (paths.length === 0) return null;
  const draw = drawing(timeline(options.dates, paths[0].path.length), options);
  const layers = paths
    .slice(0, MOST_OVERLAID)
    .map(({ label, path }, i) => draw.line(label, i, isLevels ? path.map((sigma) => sigma ** 2) : path));
  return draw.chart({
    id: 'models',
    title: `${isLevels ? 'Expected value' : 'Volatility'} by each model`,
    caption: sentences(
      isFitted
        ? 'Each line is a fit to the whole series.'
        : 'Each line holds forecasts from earlier observations alone.',
      'Where they lie together, the choice of model matters little.',
      paths.length > MOST_OVERLAID &&
        `These are ${MOST_OVERLAID} of the ${paths.length}: the best of each family, then the next best.`,
    ),
    y: { label: isLevels ? 'Expected value ψ' : axisLabel('Volatility', options.source) },
    layers,
  });
}

/** A sentence of the verdict with a count in place of the long list of models that ends it. The tables name them. */
function shortened(sentence: string, models: readonly ComparedModel[]): string {
  const [opening, ...rest] = sentence.slice(0, -1).split('; ');
  const first = models.find(({ label }) => opening.endsWith(`: ${label}`));
  if (first === undefined || rest.length < MOST_NAMED) return sentence;
  return opening.slice(0, -`: ${first.label}`.length).replace(/\bthese\b/, `${rest.length + 1} models`) + '.';
}

function figuresOf({ models }: Comparison): View['figures'] {
  const scored = models.filter(({ outOfSample }) => outOfSample !== null);
  const worse = scored.filter(({ outOfSample }) => outOfSample?.worseThanBest);
  const [byBic] = models
    .flatMap(({ label, inSample }) =>
      inSample?.converged && inSample.maximized !== false ? { label, bic: inSample.bic } : [],
    )
    .sort((a, b) => a.bic - b.bic);
  return [
    ...(scored.length > 1
      ? [
          {
            label: 'Lowest QLIKE',
            value: fixed(scored[0].outOfSample?.qlike ?? null, 4),
            note: scored[0].label,
          },
          {
            label: 'Clearly worse than it',
            value: `${worse.length} of ${scored.length - 1}`,
            note: 'at the 5% level',
          },
        ]
      : []),
    ...(byBic
      ? [
          {
            label: models.some(({ inSample }) => inSample?.maximized === false)
              ? 'Lowest BIC of ML fits'
              : 'Lowest BIC',
            value: fixed(byBic.bic, 1),
            note: byBic.label,
          },
        ]
      : []),
  ];
}

/** A comparison of `field` as a view. The models are overlaid if `compare` was asked for `sigma`. */
export function viewOfComparison(
  field: readonly Model[],
  comparison: Comparison,
  given: ComparisonViewOptions = {},
): View {
  requireKind('viewOfComparison', comparison, 'comparison');
  if (
    !Array.isArray(field) ||
    field.length !== comparison.models.length ||
    !field.every((model) => isKind(model, 'model'))
  ) {
    throw wrongArgument('viewOfComparison', 'the list of models that compare was given', field);
  }
  const options = readOptions('viewOfComparison', given, checks) as ComparisonViewOptions;
  const { models, inSample, outOfSample, verdict, notes } = comparison;
  const { name, source } = options;
  const [headings, ...ranked] = forecastRows(models);
  const ranking = [
    ['model', 'rank', ...headings.slice(2)],
    ...ranked.map(([rank, label, ...rest]) => [label, rank, ...rest]),
  ];
  // What the criteria say stands beside their table, unless it is all there is to go by.
  const isOfCriteria = (sentence: string): boolean =>
    outOfSample !== null && sentence.startsWith('In sample');
  const overlay = overlayChart(field, models, options);
  const isFitted = inSample.rows > 0;
  return {
    title: comparisonTitle({ ...comparison, name }),
    lead: sentences(
      ...portfolioLead(comparison),
      ...verdict.filter((sentence) => !isOfCriteria(sentence)).map((sentence) => shortened(sentence, models)),
    ),
    figures: figuresOf(comparison),
    warnings: [...(source?.warnings ?? []), ...comparison.warnings],
    sections: [
      ...section('Out of sample', [
        outOfSample && tableBlock(ranking, outOfSampleText(outOfSample), FORECAST_NOTE),
        isFitted ? null : overlay,
      ]),
      ...section(
        'VaR and ES',
        riskTables(comparison).map(({ title, rows }) => tableBlock(rows, title, RISK_NOTE)),
      ),
      ...section(
        'Price intervals',
        comparedCoverageTables(comparison).map(({ title, rows }) =>
          tableBlock(rows, title, COMPARED_COVERAGE_NOTE),
        ),
      ),
      ...section('In sample', [
        isFitted ? overlay : null,
        isFitted
          ? tableBlock(
              criterionRows(models),
              inSampleText(inSample),
              sentences(...verdict.filter(isOfCriteria)),
            )
          : null,
      ]),
      ...section('Models that failed', failureTexts(models).map(textBlock)),
      ...section('Limits of this comparison', notes.map(textBlock)),
      closingSection([
        ...sourceFacts(source),
        ...portfolioFacts(comparison.portfolio),
        ...models.map(({ label, index }): Fact => [label, modelText(summarizeModel(field[index]))]),
      ]),
    ],
  };
}
