import type { Matrix } from '@logvol/dcc';
import type { ForecastStep, Outlook } from '@logvol/forecast';
import type { PortfolioStep } from '@logvol/multivariate';
import type { MultivariateForecastSummary } from '../../summary/summarize-forecast';
import {
  forecastNotes,
  quantileTables,
  showsQuantiles,
  type ForecastTextOptions,
} from '../univariate/forecast';
import { withWarnings } from '../format-warnings';
import { briefSourceFacts } from '../../text/choice-facts';
import { answerSections } from '../../text/forecast-answer';
import { correlationRows } from '../../text/correlation-rows';
import { facts, page, section, titledSection, wrap, type Fact, type TitledRows } from '../../text/layout';
import { count } from '../../text/numbers';
import { seriesPriceTables } from '../../text/price-tables';
import { originFact, titleOf } from '../../text/shared-lines';
import {
  annualColumns,
  forecastFigure,
  momentColumn,
  riskColumns,
  stepRows,
  stepSection,
  type StepColumn,
} from '../../text/step-table';
import { unitOf } from '../../text/units';

const firstAndLast = (horizon: number): number[] => [...new Set([0, horizon - 1])];

export function seriesTable(forecast: MultivariateForecastSummary): TitledRows {
  const { names, series, levels, horizon, weights, periodsPerYear } = forecast;
  const columns: StepColumn<readonly ForecastStep[]>[] = weights
    ? [
        ...annualColumns<readonly ForecastStep[]>(periodsPerYear, (steps) => steps[0], 'Annualised 1'),
        ...firstAndLast(horizon).map((h) =>
          momentColumn<readonly ForecastStep[]>(`Volatility ${h + 1}`, 'volatility', (steps) => steps[h]),
        ),
        ...riskColumns<readonly ForecastStep[]>(levels, (steps) => steps[0]),
      ]
    : firstAndLast(horizon).map((h) => momentColumn(`Step ${h + 1}`, 'mean', (steps) => steps[h]));
  const weight = (name: string): string[] => (weights ? [String(Number(weights[name].toPrecision(4)))] : []);
  const headings = [...(weights ? ['Weight'] : []), ...columns.map(([heading]) => heading)];
  const rows = names.map((name) => [
    name,
    ...weight(name),
    ...columns.map(([, cell]) => forecastFigure(cell(series[name].steps))),
  ]);
  return {
    title: weights
      ? `Each series: volatility by step, and risk at step 1, ${unitOf(forecast).phrase}`
      : 'Each series: expected value ψ',
    rows: [['', ...headings], ...rows],
  };
}

export function correlationTable({
  names,
  steps,
  horizon,
  model,
  correlationMethod,
}: MultivariateForecastSummary): TitledRows {
  const shown = firstAndLast(model.correlation === 'ccc' ? 1 : horizon).flatMap((h): [string, Matrix][] => {
    const { correlation } = steps[h];
    const heading = model.correlation === 'ccc' ? 'Every step' : `Step ${h + 1}`;
    return correlation === null ? [] : [[heading, correlation]];
  });
  const title =
    correlationMethod === 'approximation' ? 'Correlations, approximate after step 1' : 'Correlations';
  return { title, rows: correlationRows(names, shown) };
}

export function portfolioSteps({ steps }: MultivariateForecastSummary): PortfolioStep[] {
  return steps.filter((step): step is typeof step & PortfolioStep => step.cumulative !== undefined);
}

export const ofPortfolio = (weights: Readonly<Record<string, number>>): string =>
  ` of the ${new Set(Object.values(weights)).size === 1 ? 'equally weighted ' : ''}portfolio`;

export function portfolioTables(forecast: MultivariateForecastSummary, withQuantiles = true): TitledRows[] {
  const own = portfolioSteps(forecast);
  const { phrase } = unitOf(forecast);
  const annual = annualColumns<PortfolioStep>(forecast.periodsPerYear, (step) => step);
  const block = (
    title: string,
    part: (step: PortfolioStep) => Outlook,
    ...more: StepColumn<PortfolioStep>[]
  ): TitledRows => ({
    title: `${title}, ${phrase}`,
    rows: stepRows<PortfolioStep>(own, [
      momentColumn('Mean', 'mean', part),
      momentColumn('Volatility', 'volatility', part),
      ...more,
      ...riskColumns(forecast.levels, part),
    ]),
  });
  return [
    ...(own.length > 0
      ? [block('Portfolio: the weighted sum of the returns of each step', (step) => step, ...annual)]
      : []),
    ...(own.length > 1 ? [block('Portfolio: summed up to each step', (step) => step.cumulative)] : []),
    ...quantileTables(own, withQuantiles ? forecast.bands : [], `the portfolio's return, ${phrase}`),
  ];
}

export function jointBasisFacts(forecast: MultivariateForecastSummary): Fact[] {
  const { model, steps, shocks, simulations, seed } = forecast;
  const law =
    shocks === 'empirical'
      ? "the fit's residuals, drawn together"
      : model.joint
        ? 'multivariate Student t'
        : "each series' innovation distribution, joined by a normal copula";
  return [
    originFact(steps),
    ['Shocks', law],
    ['Method', `figures without a formula come from ${count(simulations, 'path')} with seed ${seed}`],
  ];
}

/** A forecast of several series as text for a person. It is safe to print, whatever the names in it. */
export function formatMultivariateForecast(
  forecast: MultivariateForecastSummary,
  options: ForecastTextOptions = {},
): string {
  const { model, names, converged, weights } = forecast;
  const text = page([
    titleOf(`${model.name}: forecast of ${names.length} series`, converged, 'the fit has '),
    ...(weights
      ? answerSections({ ...forecast, steps: portfolioSteps(forecast) }, ofPortfolio(weights))
      : []),
    ...[seriesTable(forecast), ...seriesPriceTables(forecast), correlationTable(forecast)].map(titledSection),
    section('Basis', facts([...briefSourceFacts(forecast.source), ...jointBasisFacts(forecast)])),
    ...portfolioTables(forecast, showsQuantiles(forecast, options)).map(stepSection),
    wrap(forecastNotes(forecast, weights !== null)),
  ]);
  return withWarnings(text, forecast.warnings, options);
}
