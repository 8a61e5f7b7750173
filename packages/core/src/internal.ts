// What logvol's own packages share. It is no part of the public interface, and may change in any release.

// For packages that bring an estimator or a service.
export { autocorrelations, ljungBox } from './numerics/autocorrelations';
export {
  hacLags,
  joinCovariance,
  outerProducts,
  sandwich,
  standardErrorsOf,
  type CovarianceBlock,
} from './numerics/covariance';
export { modelFactory } from './model/define-model';
export type { DirectEquation } from './model/specify';
export { likelihoodProblem, type PathLikelihood, type VarianceSearch } from './model/estimate-ml';
export { specificationOf } from './model/specification';
export { defaultsOf, option } from './describe';
export type { Refit, Refitter, RefittingModel } from './model/refitter';
export { dayOf, secondsOf } from './dates/iso';
export { periodOf } from './dates/period-of';
export { densityFamily } from './model/density';
export { meanOptions, meanEquation, type MeanEquation } from './model/mean';
export {
  check,
  hasShape,
  invalidOption,
  optionFlag,
  readOptions,
  requireShape,
  rowChecks,
  wrongArgument,
  type Check,
  type Checked,
  type ChecksOf,
  type Shape,
  type Described,
} from './options';
export {
  firstFiveSigma,
  meanConstants,
  meanPath,
  rootMeanSquare,
  shocksOf,
  tapeOf,
} from './process/mean-pass';
export { defaultBurnIn, madeUpDates, maskZeros, readSimulateOptions } from './process/simulate';
export { historyOf, loadHistory, resumeHistory, saveHistory, type Remembered } from './process/history';
export { listed, upTo } from './lists';
export { Pacer } from './pacer';
export { modelShapes, requireFit } from './fit/require-fit';
export { readSample, requireRows, type Rows, type Sample } from './sample';
export type { Estimate, Recursion, Specification, VarianceEquation } from './model/specification';
export type { Tape } from './process/tape';
export type { NamedColumn } from './terms/built-in';
export { requireIndependent, termColumns, type Column } from './terms/design';
export { regressorOptions, regressorTerms } from './terms/regressors';
export { bindTerms, longestLag, termsWith, termsWithout, type Term } from './terms/term';
export { topLyapunov } from './numerics/lyapunov';
export { propertyChecks, readPropertyOptions, unknownProperties } from './process/properties';
export { dot } from './numerics/dot';
export { invertFree } from './numerics/invert-free';
export { estimationWarnings, showsClustering } from './fit/warnings';
export { borrow, withScratch } from './numerics/scratch';
export {
  addMultiple,
  countPresent,
  largestDistance,
  meanPresent,
  multiply,
  present,
  strays,
  subtract,
  total,
} from './numerics/loops';
export {
  rangeOf,
  requireKnown,
  restrictionsOn,
  type Range,
  restrictionOptions,
  type RestrictionOptions,
} from './model/restrictions';

// For packages that bring a likelihood.
export { FeatureKernel, type MovingColumn } from './likelihood/feature-kernel';
export { featureRecursion, type Features, type FeatureTerm } from './likelihood/features';
export { jointMean, type JointMean } from './likelihood/joint-mean';
export { fixedShocks, type Likelihood } from './likelihood/likelihood';
export { maximize, type Maximum } from './likelihood/maximize';
export {
  checkKurtosisCovariance,
  likelihoodOptions,
  methodOption,
  recursionOptions,
  STABLE,
  stabilityConditions,
} from './likelihood/options';
export { RowLikelihood } from './likelihood/row-likelihood';
export type { Condition } from './definition';
export { isTreacherous } from './likelihood/treacherous';
export { thetaOf, unknownsOf, type Declared, type Unknown } from './likelihood/unknowns';
export { rememberLowest } from './numerics/remember-lowest';
export { impulseResponse } from './numerics/impulse-response';
export { fitOfEstimate, resumeFit } from './fit/fit';
export { dataWarnings } from './checks/data-warnings';
export { warningsAfter } from './checks/update-warnings';
export { dataFor, unusedColumnsWarnings } from './checks/columns';
export { mapNamed } from './map-named';
