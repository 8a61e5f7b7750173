import type { ForecastStep, Outlook } from '@logvol/forecast';
import { forecastOptions } from '@logvol/forecast/internal';
import type { ForecastSummary } from '../../summary/summarize-forecast';
import type { TextOptions } from '../format-warnings';
import { withWarnings } from '../format-warnings';
import { briefSourceFacts } from '../../text/choice-facts';
import { answerSections } from '../../text/forecast-answer';
import { facts, page, section, wrap, type TitledRows, type Fact } from '../../text/layout';
import { count, percent } from '../../text/numbers';
import { priceTables } from '../../text/price-tables';
import { originFact, titleOf } from '../../text/shared-lines';
import {
  annualColumns,
  momentColumn,
  quantileColumns,
  riskColumns,
  shownSteps,
  stepRows,
  stepSection,
  type StepColumn,
} from '../../text/step-table';
import { uncertaintyFacts, uncertaintyTables } from '../../text/uncertainty';
import { transformOf, unitOf, type OfReturns } from '../../text/units';

type Column = StepColumn<ForecastStep>;
type Part = (step: ForecastStep) => Outlook;

export interface ForecastTextOptions extends TextOptions {
  /** Whether the quantiles of the returns are shown. By default they are if the bands are not the default ones. */
  readonly quantiles?: boolean;
}

export const showsQuantiles = (
  { bands }: Pick<ForecastSummary, 'bands'>,
  { quantiles }: ForecastTextOptions,
): boolean => quantiles ?? String(bands) !== String(forecastOptions.bands.default);

/** The quantiles of each step's return, and then of their sum. `what` is such as `the return, in percent`. */
export function quantileTables(
  steps: readonly ForecastStep[],
  bands: readonly number[],
  what: string,
): TitledRows[] {
  if (bands.length === 0 || steps.length === 0) return [];
  const rows = (part: Part): string[][] => stepRows(steps, quantileColumns(bands, part));
  return [
    { title: `Quantiles of ${what}`, rows: rows((step) => step) },
    ...(steps.length > 1
      ? [{ title: `Quantiles of the sum up to each step of ${what}`, rows: rows((step) => step.cumulative) }]
      : []),
  ];
}

export function forecastTables(forecast: ForecastSummary, withQuantiles = true): TitledRows[] {
  const { steps, bands, levels, model } = forecast;
  const own: Part = (step) => step;
  const sum: Part = (step) => step.cumulative;
  const block = (title: string, ...columns: Column[]): TitledRows => ({
    title,
    rows: stepRows(steps, columns),
  });
  const ifLonger = (sums: TitledRows): TitledRows[] => (steps.length > 1 ? [sums] : []);
  const mean = (part: Part): Column => momentColumn('Mean', 'mean', part);
  const volatility = (part: Part): Column => momentColumn('Volatility', 'volatility', part);
  const shown = Object.keys(steps[0].quantiles).map(Number);
  const { phrase } = unitOf(forecast);
  if (model.series === 'levels') {
    return [
      block('Expected value ψ, and quantiles of the value', mean(own), ...quantileColumns(shown, own)),
      ...ifLonger(block('Sum of the values up to each step', mean(sum), ...quantileColumns(shown, sum))),
    ];
  }
  return [
    block(
      `Volatility, and quantiles of σ, ${phrase}; the variance in its square`,
      momentColumn('Variance', 'variance', own),
      volatility(own),
      ...annualColumns<ForecastStep>(forecast.periodsPerYear, (step) => step),
      ...bands.map((p): Column => [
        `σ ${percent(p)}`,
        (step) => [step.volatilityQuantiles[p], step.monteCarloError?.volatilityQuantiles[p]],
      ]),
    ),
    block(`Return of each step, ${phrase}`, mean(own), ...riskColumns(levels, own)),
    ...ifLonger(
      block(
        `Sum of the returns up to each step, ${phrase}`,
        mean(sum),
        volatility(sum),
        ...riskColumns(levels, sum),
      ),
    ),
    ...(withQuantiles ? quantileTables(steps, bands, `the return, ${phrase}`) : []),
  ];
}

function methodText({
  methods,
  simulations,
  seed,
  horizon,
  model,
  parameterUncertainty,
}: ForecastSummary): string {
  if (parameterUncertainty) return `every step from ${count(simulations, 'path')} with seed ${seed}`;
  if (horizon === 1) return 'exact';
  const moments =
    model.series === 'levels'
      ? `ψ by ${methods.mean}, quantiles`
      : `mean by ${methods.mean}, variance by ${methods.variance}, quantiles and risk`;
  return `step 1 is exact; after it, ${moments} from ${count(simulations, 'path')} with seed ${seed}`;
}

type Based = OfReturns & Pick<ForecastSummary, 'simulations' | 'tail' | 'parameterUncertainty'>;

/** What the figures of a forecast mean. */
export function forecastBasis(forecast: Based, hasRisk: boolean): string {
  const { simulations, tail } = forecast;
  const loss = tail === 'upper' ? 'rise' : 'loss';
  return [
    hasRisk &&
      `Value at risk (VaR) is the ${loss} that is exceeded with the given chance, and expected shortfall (ES) the mean ${loss} when it is. Both are ${unitOf(forecast).phrase}${forecast.price || forecast.prices ? ', but for the VaR in a table of prices' : ''}.`,
    transformOf(forecast) === 'asinh' &&
      'Asinh points are not money: far from a price of 0, they are close to log returns in percent.',
    simulations > 0 &&
      'After ± stands the Monte Carlo standard error of a simulated figure; four times the paths halve it.',
    forecast.parameterUncertainty
      ? 'The figures allow for the error of the estimates, but not for that of the model.'
      : 'The parameters are taken as known.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function forecastNotes(
  forecast: Based & {
    readonly steps: readonly Pick<ForecastStep, 'step' | 'target'>[];
  },
  hasRisk: boolean,
): string {
  const { steps } = forecast;
  const basis = forecastBasis(forecast, hasRisk);
  return shownSteps(steps).length < steps.length
    ? `${basis} Some steps are left out here; the CSV table and the JSON have all.`
    : basis;
}

export function basisFacts(forecast: ForecastSummary): Fact[] {
  const { steps, shocks } = forecast;
  return [
    originFact(steps),
    ['Shocks', shocks === 'empirical' ? "the fit's own residuals" : "the model's innovation distribution"],
    ['Method', methodText(forecast)],
    ...uncertaintyFacts(forecast),
  ];
}

/** A forecast as text for a person. It is safe to print, whatever the names in it. */
export function formatUnivariateForecast(
  forecast: ForecastSummary,
  options: ForecastTextOptions = {},
): string {
  const { model, data, converged } = forecast;
  const subject = data.name === null ? '' : ` of ${data.name}`;
  const text = page([
    titleOf(`${model.name} forecast${subject}`, converged, 'the fit has '),
    ...(model.series === 'returns' ? answerSections(forecast) : []),
    ...[...priceTables(forecast), ...uncertaintyTables(forecast)].map(stepSection),
    section('Basis', facts([...briefSourceFacts(forecast.source), ...basisFacts(forecast)])),
    ...forecastTables(forecast, showsQuantiles(forecast, options)).map(stepSection),
    wrap(forecastNotes(forecast, model.series === 'returns')),
  ]);
  return withWarnings(text, forecast.warnings, options);
}
