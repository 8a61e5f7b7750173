// Likelihoods and the search for their maximum, for logvol's own packages. Like all of `/internal`, it may change in any release.

export type { Condition } from '../definition';
export { carryBackward, carrySlopes, carryState } from './carries';
export { FeatureKernel } from './feature-kernel';
export type { MovingColumn } from './feature-states';
export { jointMean, spreadOf, type JointMean } from './joint-mean';
export {
  ColumnPool,
  fixedShocks,
  zeros,
  type IsFree,
  type Kernel,
  type Likelihood,
  type StateSlopes,
} from './likelihood';
export { maximize, type Maximum } from './maximize';
export {
  checkKurtosisCovariance,
  likelihoodOptions,
  methodOption,
  recursionOptions,
  stabilityConditions,
  STABLE,
} from './options';
export { RowLikelihood, type RowModel } from './row-likelihood';
export { tiedOptimizer } from './tied-optimizer';
export { isTreacherous } from './treacherous';
export { startValues, thetaOf, unknownsOf, type Declared, type Unknown } from './unknowns';
