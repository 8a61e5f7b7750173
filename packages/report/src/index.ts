export { loadCharts } from './charts/load-charts';
export type { Charts, Drawing, DrawOptions } from './charts/types';
export { formatBacktest } from './format-backtest';
export { formatComparison } from './format-comparison';
export { formatFit, type TextOptions } from './format-fit';
export { formatForecast } from './format-forecast';
export { formatInspection } from './format-inspection';
export { formatJson } from './format-json';
export { formatMultivariateFit } from './format-multivariate-fit';
export { formatMultivariateForecast } from './format-multivariate-forecast';
export { formatMultivariateSelection } from './format-multivariate-selection';
export { formatMultivariateTheory } from './format-multivariate-theory';
export { formatSelection } from './format-selection';
export { formatTheory } from './format-theory';
export { formatWarnings } from './format-warnings';
export { chartSvg, type SvgOptions } from './html/chart-svg';
export { renderView, type RenderOptions } from './html/render-view';
export { reportHtml, type ReportOptions } from './html/report-html';
export { viewStyles } from './html/view-styles';
export { printable } from './printable';
export { summarizeBacktest, type BacktestSummary } from './summarize-backtest';
export { summarizeFit, type SummaryOptions } from './summarize-fit';
export { summarizeForecast, type ForecastSummary } from './summarize-forecast';
export { summarizeModel } from './summarize-model';
export {
  summarizeMultivariateFit,
  summarizeMultivariateModel,
  type CorrelationSummary,
  type EquationSummary,
  type MultivariateFitSummary,
  type MultivariateModelSummary,
} from './summarize-multivariate-fit';
export {
  summarizeMultivariateForecast,
  type MultivariateForecastSummary,
} from './summarize-multivariate-forecast';
export {
  summarizeMultivariateSelection,
  type MultivariateSelectionSummary,
} from './summarize-multivariate-selection';
export { summarizeMultivariateTheory, type MultivariateTheorySummary } from './summarize-multivariate-theory';
export { summarizeSelection, type SelectionSummary } from './summarize-selection';
export { summarizeTheory, type ResponseSummary, type TheorySummary } from './summarize-theory';
export type { FitSummary, ModelSummary, NextPeriod, Source, TestSummary } from './types';
export { thinChart } from './view/thin';
export type * from './view/types';
export { viewOfBacktest } from './view/view-of-backtest';
export { viewOfComparison, type ComparisonViewOptions } from './view/view-of-comparison';
export { viewOfFit, type ResultViewOptions } from './view/view-of-fit';
export { viewOfForecast } from './view/view-of-forecast';
export { viewOfMultivariateFit } from './view/view-of-multivariate-fit';
export { viewOfMultivariateForecast } from './view/view-of-multivariate-forecast';
export { viewOfMultivariateSelection, viewOfSelection } from './view/view-of-selection';
export { viewOfTheory } from './view/view-of-theory';
