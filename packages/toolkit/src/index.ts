export * from '@logvol/arch-mle';
export { fitArma, type ArmaFit, type ArmaOptions } from '@logvol/arma';
export {
  defineModel,
  LogvolError,
  nextDates,
  type Covariance,
  type CovarianceKind,
  type Equation,
  type ErrorCode,
  type FilterOptions,
  type Fit,
  type FitOptions,
  type Mean,
  type Model,
  type Params,
  type Path,
  type Process,
  type RestrictionOptions,
  type RowData,
  type SimulateOptions,
  type State,
  type TestResult,
  type Warning,
  type WarningCode,
} from '@logvol/core';
export * from '@logvol/datasets';
export {
  defineDensity,
  ged,
  gumbel,
  normal,
  skewT,
  studentT,
  type Density,
  type DensityFamily,
} from '@logvol/distributions';
export * from '@logvol/inference';
export * from '@logvol/io';
export * from '@logvol/loggarch';
export {
  alternatingSearch,
  gridSearch,
  newton,
  quasiNewton,
  randomSearch,
  type Optimizer,
} from '@logvol/optim';
export * from '@logvol/report';
export { loadModel } from './load-model';
export { modelById } from './model-by-id';
export type { ModelFactory, ModelRegistry } from './registry';
export { jobData } from './job-data';
export type * from './jobs/types';
export type { ModelOptions } from './options-from-params';
export { runJob } from './run-job';
