export { alternatingSearch, type AlternatingSearchOptions } from './alternating-search';
export type {
  Constraint,
  DirectSearchOptions,
  Minimum,
  Objective,
  Optimizer,
  OptimizerOptions,
  Problem,
} from './contracts';
export { gridSearch, type GridSearchOptions } from './grid-search';
export { newton, quasiNewton } from './newton';
export { numericGradient, numericHessian } from './numeric-derivatives';
export { randomSearch, type RandomSearchOptions } from './random-search';
export { watchSearches } from './watch';
