// What logvol's own packages share. It is no part of the public interface, and may change in any release.

// For packages that forecast several series.
export { annualPeriods, datedPeriods } from './forecast/annual';
export { firstInfiniteRows, type Probe } from './forecast/first-infinite-rows';
export { plainFuture } from './forecast/future';
export { rowsAhead } from './forecast/rows-ahead';
export { seriesSteps, type SeriesSteps } from './forecast/series-steps';
export { forecastChecks, forecastSettings, type ForecastSettings } from './forecast/settings';
export { lanesOf } from './forecast/series-paths';
export { drawsOf, simulatePaths, type Draws, type Memory, type PathPlan } from './forecast/simulate-paths';
export { firstSpread, Spreads, type MomentErrors } from './forecast/spreads';
export { StepList } from './forecast/steps';
export { spansOf, termsOf, termStructure } from './forecast/term-structure';
export { thinTailWarning } from './forecast/warnings';
export { groupStart, GroupSums } from './shocks/groups';
export { movedPrice, requirePrice } from './prices/transform';
export { asGains } from './shocks/mirror';
export { EmpiricalLaw } from './shocks/law';

// For packages that backtest a subject of their own.
export { attempt } from './backtest/attempt';
export { runBacktest } from './backtest/backtest';
export { fallbackFit, fitSafely, isSound } from './backtest/fit-safely';
export { infiniteVariance, pathsAt, scaledPredictor, summedPrediction } from './backtest/predictions';
export { backtestChecks, backtestSettings, type BacktestSettings } from './backtest/settings';
export { rowData, type Fitted, type Origin, type Prediction, type Subject } from './backtest/subject';
export { taskOf, type Task } from './backtest/task';
export { checkField, compareChecks, runComparison } from './compare/compare';
export { labelsOf } from './compare/labels';
export type { Entrant } from './compare/run-entry';

// For packages that spread a backtest over threads.
export { backtestWith } from './backtest/backtest';
export { planBacktest, planOf } from './backtest/plan-backtest';
export type { BacktestPlan, BacktestSegment, SegmentPlace } from './backtest/segments';
export { compareWith } from './compare/compare';

// For figures of step 1 that are read again and again.
export { nextRisk } from './forecast/next-risk';

// For the table of a backtest's forecasts.
export { quantileLosses, zonesOf } from './scores/losses';

// The descriptors of each task's options.
export { intervalsOf } from './forecast/by-probability';
export { backtestOptions, PRICE_BANDS } from './backtest/options';
export { compareOptions } from './compare/options';
export { forecastOptions } from './forecast/options';
export { scoreOptions } from './scores/options';
export { transformCheck } from './prices/transform';
