import type { Several } from '@logvol/core';
import type {
  BacktestJob,
  FieldEntry,
  FitJob,
  ForecastJob,
  ListOptions,
  ModelOptions,
  ModelSummary,
} from '@logvol/toolkit';
import type { Runner, ThreadOptions } from '../runner';

export type BatchTask = 'fit' | 'forecast' | 'backtest';

/** The path of a file or of a folder of files, or content that is at hand. */
export type BatchInput = string | { readonly name: string; readonly content: Uint8Array | string };

/** The options of the tasks `forecast` and `backtest`. */
export type TaskSettings = Pick<
  ForecastJob,
  'horizon' | 'levels' | 'bands' | 'shocks' | 'simulations' | 'seed' | 'parameterUncertainty'
> &
  Pick<BacktestJob, 'window' | 'refit' | 'expanding'>;

/** `failed` is a fault of the input, and `fault` one of logvol. */
export type BatchStatus = 'ok' | 'not-converged' | 'failed' | 'fault';

export interface BatchOptions extends ThreadOptions, TaskSettings {
  /** `fit` by default. */
  readonly task?: BatchTask;
  /** Ids or specs such as `gjr:dist=t`, alone or with options. Log-GARCH by default. */
  readonly models?: Several<FieldEntry | string>;
  /** Options for every model. A model's own go before them. */
  readonly options?: ModelOptions;
  /** How to find and read the series of each file. */
  readonly read?: Omit<ListOptions, 'x'>;
  /** A path, or a function that takes whole lines in order and is waited for. */
  readonly output: string | ((lines: string) => unknown);
  /** `csv` if the path ends in `.csv`, else `jsonl`. */
  readonly format?: 'jsonl' | 'csv';
  /** Finishes the run that was writing to the path. */
  readonly resume?: boolean;
  /** Replaces the results that are at the path. */
  readonly overwrite?: boolean;
  /** Runs the jobs, and the threads only read the files. It is left open. */
  readonly runner?: Runner;
  /** Counts jobs, those of an earlier run too. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

// This adds the tasks' later options to a batch's.
export interface BatchOptions
  extends
    Omit<ForecastJob, keyof FitJob | 'future' | 'termStructure' | 'history' | 'lastPrice' | 'transform'>,
    Omit<BacktestJob, keyof FitJob | keyof ForecastJob | 'prices'> {}

/** The options of a batch in their normal form. */
export interface CheckedOptions extends BatchOptions {
  readonly models?: readonly FieldEntry[];
}

export interface BatchSummary {
  /** The lines of results: one for each series and model. */
  readonly total: number;
  /** How many of them an earlier run had written. */
  readonly resumed: number;
  readonly counts: Readonly<Record<BatchStatus, number>>;
  /** How many lines warn of suspect, stale or mistaken prices, if any do. */
  readonly suspect?: number;
}

export interface PlannedModel extends Required<FieldEntry> {
  /** As `--model` writes it. */
  readonly label: string;
  readonly summary: ModelSummary;
  readonly version: number;
  /** The digests of the plug-ins that it comes from, if any. */
  readonly plugins?: readonly string[];
  /** The regressors that it reads. */
  readonly columns: readonly string[];
  /** The realised measures that it reads, and those that it takes if a file has them. */
  readonly measures?: readonly string[];
  readonly optionalMeasures?: readonly string[];
}

/** All but the input that decides the results, as plain data. */
export interface Plan {
  readonly task: BatchTask;
  readonly settings: TaskSettings;
  readonly models: readonly PlannedModel[];
  readonly read: NonNullable<BatchOptions['read']>;
  readonly format: 'jsonl' | 'csv';
  /** The parameters that have a column of their own in CSV. */
  readonly parameters: readonly string[];
  /** Whether a CSV goes without the annualised volatility, or the horizon, the quantile loss and the traffic light. */
  readonly isNarrow?: true;
  /** Whether it goes without the figures of the price. */
  readonly isUnpriced?: true;
}
