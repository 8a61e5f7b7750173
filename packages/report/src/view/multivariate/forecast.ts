import type { MultivariateFit, MultivariateForecast } from '@logvol/multivariate';
import { forecastBasis } from '../../format/univariate/forecast';
import { seriesText } from '../../format/multivariate/fit';
import {
  correlationTable,
  jointBasisFacts,
  ofPortfolio,
  portfolioSteps,
  portfolioTables,
  seriesTable,
} from '../../format/multivariate/forecast';
import {
  summarizeMultivariateForecast,
  type MultivariateForecastSummary,
} from '../../summary/summarize-forecast';
import { sourceFacts } from '../../text/choice-facts';
import { riskTable, yearFacts } from '../../text/forecast-answer';
import { seriesPriceTables } from '../../text/price-tables';
import { section, sentences, textBlock, titledBlock } from '../blocks';
import { returnFan, stepDrawing } from '../fan-charts';
import { outlook } from '../outlook';
import { priceFan } from '../price-charts';
import { stepBlock } from '../step-block';
import { bundle, bundleNote, correlationGrid } from './system-charts';
import type { Chart, ForecastViewOptions, View, ViewOptions } from '../types';
import type { ResultViewOptions } from '../univariate/fit';
import { marginFacts } from './fit';
import { axisLabel, capitalized, closingSection, foldedWarnings, NOT_CONVERGED } from '../wording';

function seriesChart(
  { names, series, horizon, weights, source }: MultivariateForecastSummary,
  options: ViewOptions,
): Chart {
  const draw = stepDrawing(1, horizon, options);
  const figure = weights ? 'volatility' : 'mean';
  return draw.chart({
    id: 'forecasts',
    title: `${weights ? 'Volatility' : 'Expected value'} of each series`,
    caption: sentences(
      'The forecast for each step ahead.',
      bundleNote(names.length, `the ${names.length} series`),
    ),
    y: { label: weights ? axisLabel('Volatility', source) : 'Expected value ψ' },
    layers: bundle(
      names.map((name) => [name, series[name].steps.map((step) => step[figure])]),
      draw,
    ),
  });
}

const MOST_FANS = 6;

function priceFans(
  { equations }: MultivariateFit,
  { names, series, bands, prices }: MultivariateForecastSummary,
  options: ViewOptions & ForecastViewOptions,
): (Chart | null)[] {
  const given = options.prices;
  return names.slice(0, MOST_FANS).map((name) => {
    const history = given && { ...given, values: (given.values as Record<string, ArrayLike<number>>)[name] };
    return priceFan(equations[name], { ...series[name], bands, price: prices?.[name] }, history, {
      ...options,
      of: name,
    });
  });
}

/** Levels have no portfolio, so the series with the highest expected value stands for them. */
function answer(summary: MultivariateForecastSummary): Pick<View, 'lead' | 'figures'> {
  const { names, series, weights } = summary;
  if (weights) return outlook(ofPortfolio(weights), portfolioSteps(summary), { ...summary, isLevels: false });
  const [name] = names.toSorted((a, b) => (series[b].steps[0].mean ?? 0) - (series[a].steps[0].mean ?? 0));
  return outlook(` of ${name}, the highest of the ${names.length} series,`, series[name].steps, {
    ...summary,
    isLevels: true,
  });
}

/** A forecast of several series as a view. It leads with the portfolio. */
export function viewOfMultivariateForecast(
  fit: MultivariateFit,
  forecast: MultivariateForecast,
  options: ResultViewOptions<MultivariateForecastSummary> & ForecastViewOptions = {},
): View {
  const { summary = summarizeMultivariateForecast(fit, forecast, options) } = options;
  const { model, names, horizon, weights } = summary;
  const { lead, figures } = answer(summary);
  const [{ correlation }] = summary.steps;
  const notes = textBlock(forecastBasis(summary, weights !== null));
  return {
    title: capitalized(`${model.name}: forecast of ${seriesText(names)}`),
    lead: sentences(!summary.converged && NOT_CONVERGED, lead),
    figures,
    warnings: foldedWarnings(summary.warnings),
    sections: [
      ...section('Portfolio', [
        weights !== null &&
          summary.levels.length > 0 &&
          titledBlock(riskTable({ ...summary, steps: portfolioSteps(summary) })),
        weights !== null && horizon > 1 && returnFan(portfolioSteps(summary), summary, options),
        ...portfolioTables(summary).map(stepBlock),
        weights !== null && notes,
      ]),
      ...section('Each series', [
        horizon > 1 && seriesChart(summary, options),
        titledBlock(seriesTable(summary)),
        weights === null && notes,
      ]),
      ...section('Prices', [
        ...priceFans(fit, summary, options),
        ...seriesPriceTables(summary).map(titledBlock),
      ]),
      ...section('Correlations', [
        correlation && correlationGrid(names, correlation, 'Correlations of the next period'),
        titledBlock(correlationTable(summary)),
      ]),
      closingSection([
        ...sourceFacts(summary.source),
        ...jointBasisFacts(summary),
        ...yearFacts(summary),
        ...marginFacts(fit),
      ]),
    ],
  };
}
