import type { Params, Warning } from '@logvol/core';
import type {
  ByName,
  MultivariateForecastOptions,
  MultivariateOptions,
  MultivariateParams,
} from '@logvol/multivariate';
import type {
  MultivariateFitSummary,
  MultivariateForecastSummary,
  MultivariateModelSummary,
} from '@logvol/report';
import type { SavedMultivariateFit } from '../../saved/multivariate/format';
import type { FieldEntry } from './compare';
import type { FitJob, ForecastJob, JobData, JobNumbers, JobTable, SimulateJob, ViewedResult } from './jobs';

/** Several series on common rows. */
export interface MultivariateData extends Omit<JobData, 'returns' | 'name' | 'prices'> {
  readonly returns: ByName<JobNumbers>;
  /** The price at which each return ends. */
  readonly prices?: ByName<JobNumbers>;
}

/** A system as JSON. `model` and `options` are those of every series that `margins` does not name. */
export interface SystemJob
  extends Pick<FitJob, 'model' | 'options'>, Omit<MultivariateOptions, 'margin' | 'margins'> {
  readonly margins?: ByName<FieldEntry>;
  /** A saved system, in place of all the fields above. */
  readonly saved?: SavedMultivariateFit;
}

export interface MultivariateFitJob extends SystemJob, Pick<FitJob, 'table' | 'save' | 'view'> {
  readonly command: 'fit-multivariate';
  readonly data: MultivariateData;
  /** The correlations in the table. By default all of up to 10 series, and of more only their mean. */
  readonly pairs?: readonly (readonly [string, string])[];
}

export interface MultivariateFitResult extends MultivariateFitSummary, ViewedResult {
  readonly saved?: SavedMultivariateFit;
  /** The columns of one series' fit, named like `sigma[USD]`, then such as `correlation[USD:JPY]`, or `meanCorrelation`. */
  readonly table?: JobTable;
}

/**
 * Draws from `params`, or on from the last row of `saved`. What the options leave open follows from the names of the
 * parameters, and a term from another series that is not given is 0.
 */
export interface MultivariateSimulateJob
  extends
    Omit<SystemJob, 'composite'>,
    Pick<SimulateJob, 'length' | 'seed' | 'zeroShare' | 'zeroShares' | 'dates' | 'x'> {
  readonly command: 'simulate-multivariate';
  readonly params?: Omit<MultivariateParams, 'constants'>;
  /** Asks for the true sigmas and correlations beside the returns. */
  readonly sigma?: boolean;
}

export interface MultivariateSimulateResult {
  readonly model: MultivariateModelSummary;
  readonly names: readonly string[];
  readonly params: { readonly equations: ByName<Params> } & Pick<MultivariateParams, 'correlation'>;
  readonly length: number;
  readonly seed: number;
  readonly zeroShare: number;
  readonly warnings: readonly Warning[];
  /** `date` if there are dates, and each series under its name. */
  readonly table: JobTable;
}

export interface MultivariateForecastJob
  extends
    SystemJob,
    Pick<ForecastJob, 'future' | 'table' | 'view'>,
    Omit<MultivariateForecastOptions, 'dates' | 'x' | 'paths' | 'onProgress'> {
  readonly levels?: readonly number[];
  readonly bands?: readonly number[];
  readonly command: 'forecast-multivariate';
  readonly data: MultivariateData;
  /** Asks for the model as it is saved. */
  readonly save?: boolean;
}

export interface MultivariateForecastResult extends MultivariateForecastSummary, ViewedResult {
  readonly saved?: SavedMultivariateFit;
  /** One row a step, with columns such as `portfolio.valueAtRisk[0.01]`, `correlation[USD:JPY]` and `USD.variance`. */
  readonly table?: JobTable;
}

export type MultivariateJob = MultivariateFitJob | MultivariateForecastJob | MultivariateSimulateJob;

export interface MultivariateResults {
  readonly 'fit-multivariate': MultivariateFitResult;
  readonly 'forecast-multivariate': MultivariateForecastResult;
  readonly 'simulate-multivariate': MultivariateSimulateResult;
}
