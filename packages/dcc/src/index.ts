export { correlation } from './correlation';
export type * from './types';
