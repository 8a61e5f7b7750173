// For every user.
export type * from './contracts';
export { LogvolError, type ErrorCode, type ErrorPlace, type Warning, type WarningCode } from './errors';
export type { Mean, MeanOptions, MeanPast, Parameter } from './mean';
export type { DensityOption } from './density';
export type { RegressorOptions, Several } from './terms/regressors';
export type { ZeroPolicy } from './zeros';
export { nextDates } from './dates/next-dates';

// For packages that bring an estimator or a service.
export { autocorrelations, ljungBox } from './autocorrelations';
export {
  hacLags,
  joinCovariance,
  outerProducts,
  sandwich,
  standardErrorsOf,
  type CovarianceBlock,
} from './covariance';
export { createModel } from './create-model';
export { longGapWarning } from './dates/long-gap';
export { densityCheck, densityFamily } from './density';
export { meanChecks, meanEquation, type MeanEquation } from './mean';
export { check, invalidOption, optionFlag, readOptions, type Check, type Checked } from './options';
export { meanConstants, meanPath, rootMeanSquare, shocksOf, tapeOf } from './process/mean-pass';
export { readSample, requireRows, type Rows, type Sample } from './sample';
export type { Estimate, Recursion, Specification, VarianceEquation } from './specification';
export type { Tape } from './tape';
export { requireIndependent, termColumns, type Column } from './terms/design';
export { regressorChecks, regressorTerms } from './terms/regressors';
export { bindTerms, longestLag, termsWith, type Term } from './terms/term';
export { invertFree } from './invert-free';
export { estimationWarnings } from './fit/warnings';
export { borrow } from './scratch';
export { countPresent, largestDistance, meanPresent } from './loops';
export {
  rangeOf,
  requireKnown,
  restrictionChecks,
  type Range,
  type RestrictionOptions,
} from './restrictions';
