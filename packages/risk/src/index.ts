export type * from './book';
