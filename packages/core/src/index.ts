export type * from './contracts';
export { LogvolError, type ErrorCode, type ErrorPlace, type Warning, type WarningCode } from './errors';
