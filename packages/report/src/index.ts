export { formatFit, type TextOptions } from './format-fit';
export { formatInspection } from './format-inspection';
export { formatJson } from './format-json';
export { formatWarnings } from './format-warnings';
export { printable } from './printable';
export { summarizeFit, type SummaryOptions } from './summarize-fit';
export { summarizeModel } from './summarize-model';
export type { FitSummary, ModelSummary, NextPeriod, Source, TestSummary } from './types';
