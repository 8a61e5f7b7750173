export { formatBacktest } from './format/format-backtest';
export { formatComparison } from './format/format-comparison';
export { formatFit } from './format/format-fit';
export type { ForecastTextOptions } from './format/univariate/forecast';
export { formatForecast } from './format/format-forecast';
export { formatInspection } from './format/format-inspection';
export { formatRisk } from './format/format-risk';
export { formatScore } from './format/format-score';
export { formatSelection } from './format/format-selection';
export { formatTests } from './format/format-tests';
export { formatTheory } from './format/format-theory';
export type { TextOptions } from './format/format-warnings';
export { chartSvg, type SvgOptions } from './html/chart-svg';
export { reportHtml, type ReportOptions } from './html/report-html';
export type {
  CorrelationSummary,
  EquationSummary,
  MultivariateFitSummary,
  MultivariateModelSummary,
} from './summary/multivariate/fit';
export { summarizeBacktest, type BacktestSummary } from './summary/summarize-backtest';
export { summarizeFit } from './summary/summarize-fit';
export {
  summarizeForecast,
  type ForecastSummary,
  type MultivariateForecastSummary,
} from './summary/summarize-forecast';
export { summarizeRisk, type RiskSummary } from './summary/summarize-risk';
export { summarizeScore, type ScoreSummary } from './summary/summarize-score';
export {
  summarizeSelection,
  type MultivariateSelectionSummary,
  type SelectionSummary,
} from './summary/summarize-selection';
export {
  summarizeTheory,
  type MultivariateTheorySummary,
  type ResponseSummary,
  type TheorySummary,
} from './summary/summarize-theory';
export type {
  FitSummary,
  ModelSummary,
  NextPeriod,
  Presample,
  Source,
  SummaryOptions,
  TestSummary,
} from './summary/types';
export { formatTable, type TableOptions, type Tabulated } from './table/format-table';
export type { DescribedTests } from './text/test-rows';
export type * from './view/types';
export type { ResultViewOptions } from './view/univariate/fit';
export { viewOfBacktest } from './view/view-of-backtest';
export { viewOfComparison, type ComparisonViewOptions } from './view/view-of-comparison';
export { viewOfFit } from './view/view-of-fit';
export { viewOfForecast } from './view/view-of-forecast';
export { viewOfRisk } from './view/view-of-risk';
export { viewOfScore } from './view/view-of-score';
export { viewOfSelection } from './view/view-of-selection';
export { viewOfTests } from './view/view-of-tests';
export { viewOfTheory } from './view/view-of-theory';
