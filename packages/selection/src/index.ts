export { select } from './select';
export { selecting } from './selecting';
export type * from './types';
