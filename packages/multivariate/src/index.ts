export type * from './types';
export type * from './forecast/types';
export { multivariate } from './multivariate';
export { forecastMultivariate } from './forecast/forecast-multivariate';
export { backtestMultivariate, type MultivariateBacktestOptions } from './backtest/backtest-multivariate';
