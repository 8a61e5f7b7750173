import type { SelectOptions } from '@logvol/selection';
import type { Params, Warning } from '@logvol/core';
import type { BacktestOptions, ForecastOptions } from '@logvol/forecast';
import type {
  BacktestSummary,
  FitSummary,
  ForecastSummary,
  ModelSummary,
  SummaryOptions,
  View,
  ViewOptions,
} from '@logvol/report';
import type { SavedFit } from '../../saved/format';
import type { ModelOptions } from '../../models/registry';

/** An array with `null` for a missing value, or a typed array with NaN. */
export type JobNumbers = ArrayLike<number | null>;

/** Columns of equal length by name, with `null` for a missing value. */
export type JobTable = Readonly<Record<string, readonly (number | null)[] | readonly string[]>>;

interface JobRows {
  /** ISO dates or times, oldest first. */
  readonly dates?: readonly string[] | null;
  /** Regressors by name, one value a row. */
  readonly x?: Readonly<Record<string, JobNumbers>>;
}

/** The series of a job. Its name and source are only repeated in messages and in the result; no file is opened. */
export interface JobData extends JobRows, Pick<SummaryOptions, 'name' | 'source'> {
  readonly returns: JobNumbers;
  /** The price at which each return ends, under the `transform` of the source or the job. Forecasts and backtests then cover the price. */
  readonly prices?: JobNumbers;
  /** The time zone of the dates, and the holidays as ISO days. */
  readonly zone?: string;
  readonly holidays?: readonly string[];
  /** The keys of `x` that the reader made as realised measures. A model such as `auto` takes one unless told otherwise. */
  readonly measures?: readonly string[];
}

export interface ViewedJob {
  /** Asks for the result laid out as charts and tables. */
  readonly view?: boolean | ViewOptions;
}

export interface ViewedResult {
  readonly view?: View;
}

interface ModelJob {
  /** An id in the registry, or a spec such as `gjr:dist=t`; `log-garch` by default. */
  readonly model?: string;
  readonly options?: ModelOptions;
}

export interface FitJob extends ModelJob, ViewedJob {
  readonly command: 'fit';
  readonly data: JobData;
  /** A saved model to carry on over the rows after its last date, in place of `model` and `options`. */
  readonly saved?: SavedFit;
  /** Asks for the figures of each row. */
  readonly table?: boolean;
  /** Asks for the model as it is saved. */
  readonly save?: boolean;
}

export interface FitResult extends FitSummary, ViewedResult {
  readonly saved?: SavedFit;
  /** `date` if there are dates, `return`, `mean`, `sigma`, `residual` and `z`; for levels `x`, `psi` and `ratio`, x / ψ. */
  readonly table?: JobTable;
}

export interface ForecastJob
  extends
    ModelJob,
    ViewedJob,
    Omit<ForecastOptions, 'dates' | 'x' | 'zone' | 'holidays' | 'paths' | 'onProgress'> {
  readonly levels?: readonly number[];
  readonly bands?: readonly number[];
  readonly command: 'forecast';
  readonly data: JobData;
  /** A saved model to carry on over the data, in place of a fit. */
  readonly saved?: FitJob['saved'];
  /** The dates and regressors of the rows ahead. */
  readonly future?: JobRows;
  /** Asks for the steps as columns too. */
  readonly table?: boolean;
  /** Asks for the model as it is saved. */
  readonly save?: boolean;
}

export interface ForecastResult extends ForecastSummary, ViewedResult {
  readonly saved?: SavedFit;
  /** One row a step, with columns such as `variance`, `valueAtRisk[0.01]` and `cumulative.mean`. */
  readonly table?: JobTable;
}

/** For a built-in model, the orders and terms that `options` leaves open follow from the names in `params`. */
export interface SimulateJob extends ModelJob, JobRows {
  readonly command: 'simulate';
  readonly params?: Params;
  /** A saved model to draw on from its last row, in place of `params`, `model` and `options`. */
  readonly saved?: SavedFit;
  /** 1,000 by default, or the number of `dates`. */
  readonly length?: number;
  /** 1 by default. */
  readonly seed?: number;
  readonly zeroShare?: number;
  /** In its place, a chance for each observation. A shorter list is repeated, as for a weekly pattern. */
  readonly zeroShares?: readonly number[];
}

export interface SimulateResult {
  readonly model: ModelSummary;
  readonly params: Params;
  readonly length: number;
  readonly seed: number;
  /** Under `zeroShares`, the mean chance. */
  readonly zeroShare: number;
  readonly warnings: readonly Warning[];
  /** `date` if there are dates, `return` and `sigma`; for levels `x`, `psi` and any directions. */
  readonly table: JobTable;
}

export interface BacktestJob extends ModelJob, ViewedJob {
  readonly command: 'backtest';
  readonly data: JobData;
  readonly window?: number;
  readonly refit?: number;
  readonly expanding?: boolean;
  readonly levels?: readonly number[];
  readonly shocks?: 'empirical' | 'density';
  /** Asks for the figures of each row. */
  readonly table?: boolean;
  /** Selects among the model's terms, on the first window or at each refit. */
  readonly select?: 'first' | 'each';
  /** The options of that search, as for `select`. */
  readonly keep?: SelectOptions['keep'];
  readonly level?: number;
  readonly diagnostics?: SelectOptions['diagnostics'];
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It adds the task's later options to the job.
export interface BacktestJob extends Omit<
  BacktestOptions,
  'dates' | 'x' | 'zone' | 'holidays' | 'name' | 'onProgress' | 'signal'
> {}

export interface BacktestResult extends BacktestSummary, ViewedResult {
  /** `date` if there are dates, `row`, `return`, `mean`, `sigma`, `qlike`, three columns a level such as `valueAtRisk[0.01]`, `failed`, `horizon` if above 1, and each level's `quantileLoss` and `trafficLight`. */
  readonly table?: JobTable;
}
