import type { Params, Warning } from '@logvol/core';
import type { FitSummary, ModelSummary, SummaryOptions } from '@logvol/report';
import type { ModelRegistry } from '../registry';
import type { SavedFit } from '../saved/format';
import type { ModelOptions } from '../options-from-params';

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
}

interface ModelJob {
  /** An id in the registry; `log-garch` by default. */
  readonly model?: string;
  readonly options?: ModelOptions;
}

export interface FitJob extends ModelJob {
  readonly command: 'fit';
  readonly data: JobData;
  /** A saved model to carry on over the rows after its last date, in place of `model` and `options`. */
  readonly saved?: SavedFit;
  /** Asks for the figures of each row. */
  readonly table?: boolean;
  /** Asks for the model as it is saved. */
  readonly save?: boolean;
}

export interface FitResult extends FitSummary {
  readonly saved?: SavedFit;
  /** `date` if there are dates, `return`, `mean`, `sigma`, `residual` and `z`; for levels `x`, `psi` and `ratio`, x / ψ. */
  readonly table?: JobTable;
}

/** For a built-in model, the orders and terms that `options` leaves open follow from the names in `params`. */
export interface SimulateJob extends ModelJob, JobRows {
  readonly command: 'simulate';
  readonly params: Params;
  /** 1,000 by default, or the number of `dates`. */
  readonly length?: number;
  /** 1 by default. */
  readonly seed?: number;
  readonly zeroShare?: number;
}

export interface SimulateResult {
  readonly model: ModelSummary;
  readonly params: Params;
  readonly length: number;
  readonly seed: number;
  readonly zeroShare: number;
  readonly warnings: readonly Warning[];
  /** `date` if there are dates, `return` and `sigma`; for levels `x`, `psi` and any directions. */
  readonly table: JobTable;
}

export type Job = FitJob | SimulateJob;

/** The result of each kind of job. */
export interface JobResults {
  readonly fit: FitResult;
  readonly simulate: SimulateResult;
}

export interface RunJobOptions {
  /** Users' own models, which jobs then name by id. */
  readonly models?: ModelRegistry;
  /** `done` runs up to `total`. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}
