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
