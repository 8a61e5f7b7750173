export { backtest } from './backtest/backtest';
export type * from './backtest/types';
export { compare } from './compare/compare';
export type * from './compare/types';
export { forecast } from './forecast/forecast';
export type * from './forecast/types';
export { combine, type CombineOptions } from './models/combine';
export { ewma, type EwmaOptions } from './models/ewma';
export { historical, type HistoricalOptions } from './models/historical';
export { score } from './scores/score';
export type * from './scores/types';
export {
  christoffersenTest,
  dynamicQuantileTest,
  expectedShortfallTest,
  kupiecTest,
  qlike,
  quantileLoss,
  trafficLight,
  violations,
} from './scores/scores';
