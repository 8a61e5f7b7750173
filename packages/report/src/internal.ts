// What logvol's own packages and apps share. It is no part of the public interface, and may change in any release.

// For jobs and the command.
export { isSeveral, readSummaryOptions } from './arguments';
export { formatJson } from './format/format-json';
export { formatWarnings } from './format/format-warnings';
export { summarizeMultivariateModel } from './summary/multivariate/fit';
export { sourceOf } from './summary/source-of';
export { summarizeModel } from './summary/summarize-model';
export { count, roundedPercent } from './text/numbers';
export { printable } from './text/printable';

// For the page, which draws a view itself.
export { loadCharts } from './charts/load-charts';
export { renderView } from './html/render-view';
export { viewStyles } from './html/view-styles';
