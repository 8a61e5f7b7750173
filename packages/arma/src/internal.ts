// What logvol's own packages share. It is no part of the public interface, and may change in any release.

// For estimators that rest on conditional least squares.
export { createCriterion } from './criterion';
export type { Criterion, Curve, Design, LagTerm, Linearization } from './design';
export { fitMean, type MeanFit } from './fit-mean';
export { limitsOf, type Limits } from './limits';
export { searchLeastSquares, type Search, type Solution } from './search';
export { weigh } from './weigh';
export type { Feedback } from './region';
export { varmaCovariance } from './varma/covariance';
export { offsetsOf, type VarmaEquation, type VarmaTerm } from './varma/design';
export { searchVarma, type VarmaSolution } from './varma/search';
