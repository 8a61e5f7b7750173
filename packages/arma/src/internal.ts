// What logvol's own packages share. It is no part of the public interface, and may change in any release.

// For estimators that rest on conditional least squares.
export { createCriterion } from './criterion/criterion';
export type { Criterion, Curve, Design, LagTerm } from './design';
export { afterMean, fitMean, type MeanFit } from './fit-mean';
export { limitsOf, type Limits } from './search/limits';
export { searchLeastSquares, type Search, type Solution } from './search/search';
export { weigh } from './criterion/weigh';
export type { Feedback } from './search/region';
export { varmaCovariance } from './varma/covariance';
export { offsetsOf, type VarmaEquation, type VarmaTerm } from './varma/design';
export { searchVarma } from './varma/search';
