export { select } from './select';
export type * from './types';
