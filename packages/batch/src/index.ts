export type { Outcome, Runner } from './runner';
export { outcomeOf } from './outcome';
export type { ThreadOptions } from './pool';
export { threadRunner } from './thread-runner';
