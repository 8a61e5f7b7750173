export { backtest } from './backtest/backtest';
export type * from './backtest/types';
export { compare } from './compare/compare';
export type * from './compare/types';
export { forecast } from './forecast/forecast';
export type * from './forecast/types';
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
