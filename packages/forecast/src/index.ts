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
} from './backtest/types';
