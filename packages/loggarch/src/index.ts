export { fromArma, toArma } from './arma-form';
export { estimateElnz2, type Elnz2Estimate } from './elnz2';
export { logAcd, type LogAcdOptions } from './log-acd/log-acd';
export { logGarch } from './log-garch';
export type { LogGarchOptions, NonlinearTerm } from './options';

// For the joint estimator and the properties of several series.
export { systemEquation, type SystemEquation } from './arma-method/system-equation';
export { momentTools } from './properties/moment-tools';
export { termRegressions, type TermRegression, type TermRegressions } from './ols/term-regressions';
