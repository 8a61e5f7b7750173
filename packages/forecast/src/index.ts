export { backtest } from './backtest/backtest';
export { planBacktest } from './backtest/plan-backtest';
export type {
  Backtest,
  BacktestLevel,
  BacktestOptions,
  BacktestPlan,
  BacktestRows,
  BacktestSegment,
  BacktestTest,
  SegmentPlace,
} from './backtest/types';
export { compare } from './compare/compare';
export type * from './compare/types';
export { forecast } from './forecast/forecast';
export type * from './forecast/types';

// For packages that forecast several series.
export { firstInfiniteRows, type Probe } from './forecast/first-infinite-rows';
export { rowsAhead } from './forecast/rows-ahead';
export { seriesSteps, type SeriesSteps } from './forecast/series-steps';
export { forecastChecks, forecastSettings, type ForecastSettings } from './forecast/settings';
export type { Draws } from './forecast/simulate-steps';
export { firstSpread, Spreads } from './forecast/spreads';
export { StepList } from './forecast/steps';
export { thinTailWarning } from './forecast/warnings';
