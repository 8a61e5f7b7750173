// Values are listed by name. Behind `export *`, esbuild without code splitting leaves a module uninitialised
// if a job also loads it on demand.
export {
  aparch,
  componentGarch,
  egarch,
  figarch,
  garch,
  gjr,
  gumbelGarch,
  realizedGarch,
} from '@logvol/arch-mle';
export type * from '@logvol/arch-mle';
export {
  fitArma,
  fitVarma,
  type ArmaFit,
  type ArmaOptions,
  type VarmaFit,
  type VarmaOptions,
} from '@logvol/arma';
export {
  defineModel,
  LogvolError,
  newsImpact,
  nextDates,
  shockResponse,
  type Covariance,
  type CovarianceKind,
  type Criterion,
  type ExtendedDefinition,
  type ModelDefinition,
  type ModelDescriptor,
  type ModelFamily,
  type OptionDescriptor,
  type Equation,
  type ErrorCode,
  type FilterOptions,
  type Fit,
  type FitOptions,
  type Mean,
  type Model,
  type NewsImpact,
  type NewsImpactOptions,
  type Observations,
  type Params,
  type Path,
  type Process,
  type Properties,
  type PropertyOptions,
  type ResponseOptions,
  type RowData,
  type SimulateOptions,
  type State,
  type TestResult,
  type Time,
  type TypedFit,
  type TypedModel,
  type TypedProcess,
  type UpdateData,
  type Values,
  type Warning,
  type WarningCode,
  type WithTimes,
} from '@logvol/core';
export {
  downloadEcb,
  downloadEnerginet,
  example,
  exampleNames,
  exampleReturns,
  simulatedBars,
} from '@logvol/datasets';
export type * from '@logvol/datasets';
export { correlation } from '@logvol/dcc';
export type * from '@logvol/dcc';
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
export {
  backtest,
  christoffersenTest,
  combine,
  compare,
  dynamicQuantileTest,
  ewma,
  expectedShortfallTest,
  forecast,
  historical,
  kupiecTest,
  qlike,
  quantileLoss,
  score,
  trafficLight,
  violations,
} from '@logvol/forecast';
export type * from '@logvol/forecast';
export {
  acf,
  archLm,
  archOrder,
  type ArchOrder,
  boundaryLikelihoodRatioTest,
  boundaryWaldTest,
  diagnostics,
  jarqueBera,
  likelihoodRatioTest,
  ljungBox,
  noArchTest,
  pacf,
  signBias,
  testFit,
  waldTest,
} from '@logvol/inference';
export type * from '@logvol/inference';
export {
  dailyPrices,
  dailyRealized,
  formatCsv,
  inspectSeries,
  listSeries,
  loadHolidays,
  rangeMeasure,
  readBook,
  readFiles,
  readHolidays,
  readSeries,
  readTable,
  selectRegressors,
  selectSeries,
} from '@logvol/io';
export type * from '@logvol/io';
export { estimateElnz2, fromArma, logAcd, logGarch, logHar, toArma } from '@logvol/loggarch';
export type * from '@logvol/loggarch';
export { backtestMultivariate, forecastMultivariate, multivariate } from '@logvol/multivariate';
export type * from '@logvol/multivariate';
export {
  alternatingSearch,
  gridSearch,
  newton,
  quasiNewton,
  randomSearch,
  type Optimizer,
} from '@logvol/optim';
export {
  chartSvg,
  formatBacktest,
  formatComparison,
  formatFit,
  formatForecast,
  formatInspection,
  formatRisk,
  formatScore,
  formatSelection,
  formatTable,
  formatTests,
  formatTheory,
  reportHtml,
  summarizeBacktest,
  summarizeFit,
  summarizeForecast,
  summarizeRisk,
  summarizeScore,
  summarizeSelection,
  summarizeTheory,
  viewOfBacktest,
  viewOfComparison,
  viewOfFit,
  viewOfForecast,
  viewOfRisk,
  viewOfScore,
  viewOfSelection,
  viewOfTests,
  viewOfTheory,
} from '@logvol/report';
export type * from '@logvol/report';
export { backtestPortfolio, comparePortfolio, portfolioRisk } from '@logvol/risk';
export type * from '@logvol/risk';
export { select, selecting } from '@logvol/selection';
export type * from '@logvol/selection';
export type * from './jobs/types/compare';
export { auto, type AutoOptions } from './models/auto';
export { loadModel } from './models/load-model';
export type { ModelFactory, ModelRegistry } from './models/registry';
export { jobData, multivariateData } from './jobs/job-data';
export type * from './jobs/types/multivariate';
export type * from './jobs/types/portfolio';
export type * from './jobs/types/risk';
export type * from './jobs/types/run';
export type * from './jobs/types/score';
export type * from './jobs/types/segments';
export type * from './jobs/types/select';
export type * from './jobs/types/test';
export type * from './jobs/types/theory';
export type * from './jobs/types/jobs';
export type * from './jobs/types/zero-bias';
export type { ModelOptions } from './models/registry';
export { runJob } from './jobs/run-job';
export type { SavedFit } from './saved/format';
export type { SavedMultivariateFit } from './saved/multivariate/format';
export { readSaved } from './saved/read-saved';
export { restore, type RestoreOptions } from './saved/restore';
export type { SavedRisk } from './saved/risk/format';
export { restoreRisk } from './saved/risk/restore';
export { saveRisk } from './saved/risk/save';
export { saveFit, type SaveFitOptions } from './saved/save-fit';
export type { SavedTracker } from './saved/tracker/format';
export { restoreTracker } from './saved/tracker/restore';
export { paramsOf, type StrictParams } from './models/params-of';
export type { FitPricesOptions } from './prices/fit-prices';
export { forecastPrices, type ForecastPricesOptions } from './prices/forecast-prices';
export { fromPrices, type PriceOptions, type PriceReturns } from './prices/from-prices';
export { createTracker } from './tracker/create-tracker';
export type * from './tracker/types';
