// Equations, their terms, and how they run, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { densityFamily, isSymmetric } from './density';
export type { Feature } from './feature-channel';
export { FeatureRecursion, type Features, type FeatureTerm } from './features';
export { historyOf, loadHistory, resumeHistory, saveHistory, type Remembered } from './history';
export type { Lanes } from './lanes';
export {
  firstFiveSigma,
  meanConstants,
  meanPath,
  rootMeanSquare,
  shocksOf,
  tapeOf,
  tapeWithShocks,
} from './mean-pass';
export { forMember } from './members';
export { meanEquation, meanOptions, type MeanEquation } from './mean';
export { bindObserved } from './observed';
export { propertyChecks, propertyOptions, readPropertyOptions, unknownProperties } from './properties';
export type { Refit, Refitter, RefittingModel } from './refitter';
export { defaultBurnIn, madeUpDates, maskZeros, readSimulateOptions, zeroSharesCheck } from './simulate';
export {
  specificationOf,
  type Estimate,
  type Recursion,
  type Specification,
  type VarianceEquation,
} from './specification';
export { TapeStepper } from './stepper';
export type { Tape } from './tape';
export { calendarTerms, type NamedColumn } from './terms/built-in';
export { requireIndependent, termColumns, type Column } from './terms/design';
export { regressorOptions, regressorTerms } from './terms/regressors';
export { bindTerms, longestLag, termsWith, termsWithout, type Term } from './terms/term';
