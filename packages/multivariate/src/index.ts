export type * from './types';
export type * from './forecast/types';
