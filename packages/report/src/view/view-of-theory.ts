import type { Process, PropertyOptions } from '@logvol/core';
import { readOptions, requireShape } from '@logvol/core/internal/options';
import { propertyChecks } from '@logvol/core/internal/process';
import {
  responseRatios,
  squaresSymbol,
  theoryFacts,
  theoryFactsTitle,
  theoryTitle,
} from '../format/format-theory';
import { summarizeUnivariateTheory, type TheorySummary } from '../summary/summarize-theory';
import { figure, fixed } from '../text/numbers';
import { cells, chart, factsBlock, level, section, sentences, textBlock } from './blocks';
import { equationBlocks, newsChart } from './model-blocks';
import { lagBars } from './residual-charts';
import type { Block, Layer, View } from './types';
import { capitalized, closingSection, modelText } from './wording';
import { shaped, shapes } from '../arguments';

function acfBlock(theory: TheorySummary): Block {
  const { squaredAcf, reasons } = theory;
  const title = `Autocorrelations of ${squaresSymbol(theory)}`;
  if (squaredAcf === null) return textBlock(`${title} are not shown. ${reasons.squaredAcf}`);
  return chart({
    id: 'acf-squared',
    title,
    caption: 'The more slowly they fall, the longer calm and stormy spells last.',
    size: 'half',
    x: { label: 'Lag' },
    y: { label: 'Autocorrelation' },
    layers: [lagBars(squaresSymbol(theory), squaredAcf)],
  });
}

function autocovarianceChart(values: readonly number[]): Block {
  return chart({
    id: 'variance-autocovariances',
    title: 'Autocovariances of σ²',
    caption: 'At lag 0 this is the variance of the conditional variance.',
    size: 'full',
    x: { label: 'Lag' },
    y: { label: 'Autocovariance' },
    layers: [lagBars('σ²', values, 0)],
  });
}

function responseBlock({ responses, reasons }: TheorySummary): Block {
  if (responses === null) return textBlock(`The response to shocks is not shown. ${reasons.responses}`);
  const lines = responseRatios(responses).map(([name, ratios], tone): Layer => ({
    name,
    mark: 'line',
    tone,
    x: ratios.map((_, row) => row),
    y: cells(ratios),
  }));
  return chart({
    id: 'responses',
    title: 'Response to large and tiny shocks',
    caption: 'σ² as a multiple of its path when every z is 1.',
    size: 'full',
    x: { label: 'Periods after the first shock' },
    y: { label: 'Multiple of σ²', scale: 'log' },
    layers: [level(1), ...lines],
  });
}

function leadOf({ strictlyStationary, variance, kurtosis, halfLife }: TheorySummary): string {
  if (strictlyStationary === false)
    return 'This process is not stationary: its volatility has no long-run distribution.';
  const tails =
    kurtosis === null ? '' : ` and a kurtosis of ${figure(kurtosis, 3)}, where a normal distribution has 3`;
  return sentences(
    strictlyStationary
      ? 'This process is stationary.'
      : 'Theory does not show whether this process is stationary.',
    variance === null
      ? 'No finite variance is shown.'
      : `Its shocks have a variance of ${figure(variance, 3)}${tails}.`,
    halfLife !== null && `Half of a shock is gone after ${fixed(halfLife, 1)} periods.`,
  );
}

const checks = { ...propertyChecks, summary: shaped([shapes.theorySummary[0]]) };

/** What theory says of a process, as a view. */
export function viewOfTheory(
  process: Process,
  options: PropertyOptions & { readonly summary?: TheorySummary } = {},
): View {
  requireShape('viewOfTheory', process, {
    ...shapes.process[0],
    what: `${shapes.process[0].what}, for one series`,
  });
  const { summary: given, ...propertyOptions } = readOptions(
    'viewOfTheory',
    options,
    checks,
  ) as typeof options;
  const theory = given ?? summarizeUnivariateTheory(process, propertyOptions);
  const { model, newsImpact, reasons, halfLife } = theory;
  return {
    title: capitalized(theoryTitle(theory)),
    lead: leadOf(theory),
    figures: [
      { label: 'Variance', value: figure(theory.variance, 3) },
      { label: 'Kurtosis', value: figure(theory.kurtosis, 3) },
      { label: 'Persistence', value: fixed(theory.persistence, 4) },
      { label: 'Half-life', value: fixed(halfLife, 1), note: 'periods' },
    ],
    warnings: theory.warnings,
    sections: [
      ...section(theoryFactsTitle(theory), [
        ...equationBlocks(theory.formulas, theory.params),
        factsBlock(theoryFacts(theory)),
      ]),
      ...section('Memory and shocks', [
        acfBlock(theory),
        newsImpact
          ? newsChart(newsImpact, model.series === 'levels', null)
          : textBlock(`The news impact curve is not shown. ${reasons.newsImpact}`),
        responseBlock(theory),
        theory.varianceAutocovariances !== undefined && autocovarianceChart(theory.varianceAutocovariances),
      ]),
      closingSection([['Model', modelText(model)]]),
    ],
  };
}
