export { fromArma, toArma } from './arma-form';
export { estimateElnz2, type Elnz2Estimate } from './elnz2';
export { logAcd, type LogAcdOptions } from './log-acd/log-acd';
export { logGarch } from './log-garch';
export type { LogGarchOptions, NonlinearTerm } from './options';
export { logHar } from './log-har/log-har';
export type { LogHarOptions } from './log-har/structure';
