import { newsImpact, type Fit } from '@logvol/core';
import {
  diagnosticTitle,
  knownPropertyFacts,
  propertyTitle,
  sampleFacts,
  volatilityFacts,
} from '../../format/univariate/fit';
import { summarizeUnivariateFit } from '../../summary/univariate/fit';
import { diagnosticRows, diagnosticVerdict, missedClustering } from '../../text/diagnostic-lines';
import { absent, fixed } from '../../text/numbers';
import type { FitSummary, SummaryOptions } from '../../summary/types';
import { attempt, factsBlock, section, sentences, tableBlock, textBlock } from '../blocks';
import { calendarCharts, estimateBlocks, newsChart } from '../model-blocks';
import { quantileOf, scalePath, sigmaChart, sortedFinite, volatilityChart } from '../path-charts';
import { orderCharts } from '../order-chart';
import { residualCharts } from '../residual-charts';
import { pathDrawing } from '../timeline';
import type { View, ViewOptions } from '../types';
import { amount, capitalized, closingSection, modelText, NOT_CONVERGED, ofName } from '../wording';

/** What a view takes besides its result: the options of the summary, or the `summary` itself if it is at hand. */
export interface ResultViewOptions<Summary> extends ViewOptions, SummaryOptions {
  readonly summary?: Summary;
}

export const NO_NEW_ROWS =
  'The data have no observations after those of the saved model, so there is no path to draw.';

function nextValue({ model, next }: FitSummary): number | null {
  return model.series === 'levels' ? next.mean : next.volatility;
}

function outlookText(fit: FitSummary, median: number): string {
  const { model, data, source, next } = fit;
  const subject = `The ${model.series === 'levels' ? 'expected value' : 'volatility'}${ofName(data.name)}`;
  const value = nextValue(fit);
  if (value === null) return `${subject} in the next period is unknown: ${next.reason}.`;
  const standing = value > 1.1 * median ? 'above' : value < median / 1.1 ? 'below' : 'close to';
  const over = fit.carriedOn ? ' over the later observations' : '';
  const against = Number.isNaN(median) ? '' : `, ${standing} its median of ${amount(median, source)}${over}`;
  return `${subject} is ${amount(value, source)} for ${next.date ?? 'the next period'}${against}.`;
}

function memoryText({ warnings, halfLife, persistence }: FitSummary): string | null {
  if (warnings.some(({ code }) => code === 'weak-identification'))
    return 'These data say little about how long a shock lasts.';
  if (halfLife !== null) return `Half of a shock is gone after ${fixed(halfLife, 1)} periods.`;
  return persistence === null ? null : 'At these estimates a shock never fades.';
}

function figuresOf(fit: FitSummary, median: number): View['figures'] {
  const { model, source, next, halfLife, persistence } = fit;
  const quantity = model.series === 'levels' ? 'expected value' : 'volatility';
  const value = nextValue(fit);
  return [
    {
      label: `Next ${quantity}`,
      value: value === null ? absent : amount(value, source),
      note: next.date ?? 'after the last observation',
    },
    ...(Number.isNaN(median)
      ? []
      : [
          { label: `Median ${quantity}`, value: amount(median, source), note: 'over the observations shown' },
        ]),
    ...(persistence === null
      ? []
      : [
          { label: 'Persistence', value: fixed(persistence, 4), note: 'shocks fade below 1' },
          { label: 'Half-life', value: halfLife === null ? 'none' : fixed(halfLife, 1), note: 'periods' },
        ]),
  ];
}

/** A fit of any model as a view. Its first chart is `volatility`, unless the fit was restored and has no rows. */
export function viewOfUnivariateFit(fit: Fit, options: ResultViewOptions<FitSummary> = {}): View {
  const { summary = summarizeUnivariateFit(fit, options) } = options;
  const { model, data, source, diagnostics } = summary;
  const isLevels = model.series === 'levels';
  const draw = pathDrawing(fit, summary.carriedOn !== null, options);
  const properties = knownPropertyFacts(summary);
  const median = quantileOf(sortedFinite(scalePath(fit)), 0.5);
  return {
    title: capitalized(`${model.name} fit${ofName(data.name)}`),
    lead: sentences(
      !summary.converged && NOT_CONVERGED,
      outlookText(summary, median),
      missedClustering(diagnostics, isLevels) ?? memoryText(summary),
    ),
    figures: figuresOf(summary, median),
    warnings: summary.warnings,
    sections: [
      ...section(isLevels ? 'Conditional mean' : 'Volatility', [
        fit.returns.length > 0 ? volatilityChart(fit, draw, source) : textBlock(NO_NEW_ROWS),
        fit.returns.length > 0 && !isLevels && sigmaChart(fit, draw, source),
        factsBlock(volatilityFacts(summary)),
      ]),
      ...section('Model', estimateBlocks(summary)),
      ...section(`What moves the ${isLevels ? 'expected value' : 'volatility'}`, [
        attempt('The news impact curve', () => newsChart(newsImpact(fit), isLevels, source)),
        ...calendarCharts(summary),
      ]),
      ...section('Diagnostics', [
        summary.carriedOn &&
          textBlock('These are the residuals of the observations on which the model was estimated.'),
        tableBlock(
          diagnosticRows(diagnostics, isLevels),
          diagnosticTitle(summary),
          diagnosticVerdict(diagnostics, isLevels),
        ),
        ...residualCharts(fit),
        ...(summary.carriedOn ? [] : orderCharts(fit)),
      ]),
      ...section(propertyTitle(summary), [properties.length > 0 && factsBlock(properties)]),
      closingSection([...sampleFacts(summary), ['Model', modelText(model)]]),
    ],
  };
}
