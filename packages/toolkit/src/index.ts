export { fitArma, type ArmaFit, type ArmaOptions } from '@logvol/arma';
export {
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
  type RowData,
  type SimulateOptions,
  type State,
  type TestResult,
  type Warning,
  type WarningCode,
} from '@logvol/core';
export * from '@logvol/datasets';
export { ged, normal, studentT, type Density, type DensityFamily } from '@logvol/distributions';
export * from '@logvol/inference';
export * from '@logvol/io';
export * from '@logvol/loggarch';
export { newton, quasiNewton, type Optimizer } from '@logvol/optim';
export * from '@logvol/report';
export { modelById, type ModelFactory, type ModelRegistry } from './model-by-id';
export { jobData } from './job-data';
export type * from './jobs/types';
export type { ModelOptions } from './options-from-params';
export { runJob } from './run-job';
