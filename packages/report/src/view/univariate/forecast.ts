import type { Fit } from '@logvol/core';
import type { Forecast } from '@logvol/forecast';
import { basisFacts, forecastBasis, forecastTables } from '../../format/univariate/forecast';
import { sampleFacts } from '../../format/univariate/fit';
import { summarizeUnivariateForecast } from '../../summary/summarize-forecast';
import { summarizeUnivariateFit } from '../../summary/univariate/fit';
import type { SummaryOptions } from '../../summary/types';
import { missedClustering } from '../../text/diagnostic-lines';
import { riskTable, yearFacts } from '../../text/forecast-answer';
import { priceTables } from '../../text/price-tables';
import { uncertaintyTables } from '../../text/uncertainty';
import { section, sentences, textBlock, titledBlock } from '../blocks';
import { returnFan, volatilityFan } from '../fan-charts';
import { estimateBlocks } from '../model-blocks';
import { outlook } from '../outlook';
import { volatilityChart } from '../path-charts';
import { priceFan, priceText, type History } from '../price-charts';
import { stepBlock } from '../step-block';
import { pathDrawing } from '../timeline';
import type { ForecastViewOptions, View, ViewOptions } from '../types';
import { capitalized, closingSection, modelText, NOT_CONVERGED, ofName } from '../wording';

/** A forecast as a view, with the fit behind it. Its first chart is `fan`. */
export function viewOfUnivariateForecast(
  fit: Fit,
  forecast: Forecast,
  options: SummaryOptions & ViewOptions & ForecastViewOptions = {},
): View {
  const summary = summarizeUnivariateForecast(fit, forecast, options);
  const fitted = summarizeUnivariateFit(fit, options);
  const { model, data, source, steps } = summary;
  const isLevels = model.series === 'levels';
  const { lead, figures } = outlook(ofName(data.name), steps, { ...summary, isLevels });
  const draw = pathDrawing(fit, fitted.carriedOn !== null, options);
  return {
    title: capitalized(`${model.name} forecast${ofName(data.name)}`),
    lead: sentences(
      !summary.converged && NOT_CONVERGED,
      lead,
      priceText(summary),
      missedClustering(fitted.diagnostics, isLevels),
    ),
    figures,
    warnings: summary.warnings,
    sections: [
      ...section('Forecast', [
        !isLevels && summary.levels.length > 0 && titledBlock(riskTable(summary)),
        volatilityFan(fit, summary, options),
        !isLevels && steps.length > 1 && returnFan(steps, summary, options),
      ]),
      ...section('Price', [
        priceFan(fit, summary, options.prices as History | undefined, options),
        ...priceTables(summary).map(stepBlock),
      ]),
      ...section('Step by step', [
        ...[...uncertaintyTables(summary), ...forecastTables(summary)].map(stepBlock),
        textBlock(forecastBasis(summary, !isLevels)),
      ]),
      ...section('The model behind it', [
        fit.returns.length > 0 && volatilityChart(fit, draw, source),
        ...estimateBlocks(fitted),
      ]),
      closingSection([
        ...sampleFacts(fitted),
        ['Model', modelText(model)],
        ...basisFacts(summary),
        ...yearFacts(summary),
      ]),
    ],
  };
}
