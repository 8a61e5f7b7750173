export type { Outcome, Runner } from './runner';
