export { dailyPrices } from './daily/daily-prices';
export type * from './daily/types';
export { formatCsv } from './format-csv';
export { inspectSeries } from './inspect-series';
export { readSeries } from './read-series';
export { readTable } from './read-table';
export { selectRegressors } from './select-regressors';
export { selectSeries } from './select-series';
export type * from './types';
