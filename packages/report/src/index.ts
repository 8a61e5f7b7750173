export { loadCharts } from './charts/load-charts';
export type { Charts, Drawing, DrawOptions } from './charts/types';
export { formatBacktest } from './format/format-backtest';
export { formatComparison } from './format/format-comparison';
export { formatFit, type TextOptions } from './format/univariate/fit';
export { formatForecast } from './format/univariate/forecast';
export { formatInspection } from './format/format-inspection';
export { formatJson } from './format/format-json';
export { formatMultivariateFit } from './format/multivariate/fit';
export { formatMultivariateForecast } from './format/multivariate/forecast';
export { formatMultivariateSelection } from './format/multivariate/selection';
export { formatMultivariateTheory } from './format/multivariate/theory';
export { formatSelection } from './format/univariate/selection';
export { formatTheory } from './format/univariate/theory';
export { formatWarnings } from './format/format-warnings';
export { chartSvg, type SvgOptions } from './html/chart-svg';
export { renderView, type RenderOptions } from './html/render-view';
export { reportHtml, type ReportOptions } from './html/report-html';
export { viewStyles } from './html/view-styles';
export { printable } from './text/printable';
export { summarizeBacktest, type BacktestSummary } from './summary/summarize-backtest';
export { summarizeFit, type SummaryOptions } from './summary/univariate/fit';
export { summarizeForecast, type ForecastSummary } from './summary/univariate/forecast';
export { summarizeModel } from './summary/summarize-model';
export {
  summarizeMultivariateFit,
  summarizeMultivariateModel,
  type CorrelationSummary,
  type EquationSummary,
  type MultivariateFitSummary,
  type MultivariateModelSummary,
} from './summary/multivariate/fit';
export {
  summarizeMultivariateForecast,
  type MultivariateForecastSummary,
} from './summary/multivariate/forecast';
export {
  summarizeMultivariateSelection,
  type MultivariateSelectionSummary,
} from './summary/multivariate/selection';
export { summarizeMultivariateTheory, type MultivariateTheorySummary } from './summary/multivariate/theory';
export { summarizeSelection, type SelectionSummary } from './summary/univariate/selection';
export { summarizeTheory, type ResponseSummary, type TheorySummary } from './summary/univariate/theory';
export type { FitSummary, ModelSummary, NextPeriod, Source, TestSummary } from './summary/types';
export { thinChart } from './view/thin';
export type * from './view/types';
export { viewOfBacktest } from './view/view-of-backtest';
export { viewOfComparison, type ComparisonViewOptions } from './view/view-of-comparison';
export { viewOfFit, type ResultViewOptions } from './view/univariate/fit';
export { viewOfForecast } from './view/univariate/forecast';
export { viewOfMultivariateFit } from './view/multivariate/fit';
export { viewOfMultivariateForecast } from './view/multivariate/forecast';
export { viewOfMultivariateSelection, viewOfSelection } from './view/view-of-selection';
export { viewOfTheory } from './view/view-of-theory';
