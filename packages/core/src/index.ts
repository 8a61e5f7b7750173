export type * from './contracts';
export type * from './properties';
export type * from './typed';
export { LogvolError, type ErrorCode, type ErrorPlace, type Warning, type WarningCode } from './errors';
export type { Message, MessagePart } from './message';
export type { Mean, MeanOptions, MeanPast, Parameter } from './process/mean';
export type { DensityOption } from './process/density';
export type { Several } from './options/lists';
export type { RegressorOptions } from './process/terms/regressors';
export type { ZeroPolicy } from './process/zeros';
export { defineModel, type DefinedModelOptions } from './model/define-model';
export type {
  ExtendedDefinition,
  ModelDefinition,
  ModelEquation,
  ModelFamily,
  ObservedSeries,
  Past,
  StateVariable,
  StepDerivatives,
  StepPast,
} from './definition';
export type * from './descriptor';
export type { LikelihoodOptions } from './likelihood/options';
export { nextDates } from './data/next-dates';
export {
  newsImpact,
  shockResponse,
  type NewsImpact,
  type NewsImpactOptions,
  type ResponseOptions,
} from './process/responses';
