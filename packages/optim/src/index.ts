export type { Minimum, Objective, Optimizer, OptimizerOptions, Problem } from './contracts';
export { newton, quasiNewton } from './newton';
export { numericGradient, numericHessian } from './numeric-derivatives';
