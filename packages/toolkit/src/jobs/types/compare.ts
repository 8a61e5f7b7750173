import type { ComparedModel, Comparison } from '@logvol/forecast';
import type { ModelSummary, Source } from '@logvol/report';
import type { ModelOptions } from '../../models/registry';
import type { BacktestJob, JobData, JobTable, ViewedJob, ViewedResult } from './jobs';

/** One model of a comparison. */
export interface FieldEntry {
  /** An id in the registry, or a spec such as `gjr:dist=t`. */
  readonly model: string;
  readonly options?: ModelOptions;
}

export interface CompareJob extends ViewedJob {
  readonly command: 'compare';
  readonly data: JobData;
  /** the default field unless given. */
  readonly field?: readonly FieldEntry[];
  /** Options for every model, such as the mean. A model's own go before them. */
  readonly options?: ModelOptions;
  readonly window?: number;
  readonly refit?: number;
  /** The observations that each forecast sums; 1 by default. */
  readonly horizon?: number;
  /** The tail probabilities of the VaR and ES that are scored; 0.01 by default. */
  readonly levels?: readonly number[];
  /** Asks for each model's sigma on each row. */
  readonly table?: boolean;
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It adds every other option of a backtest.
export interface CompareJob extends Omit<BacktestJob, 'command' | 'model'> {}

export interface CompareResult extends Comparison, ViewedResult {
  readonly name: string | null;
  readonly source: Source | null;
  readonly models: readonly (Omit<ComparedModel, 'sigma'> & {
    readonly model: ModelSummary;
    /** The model as every `model` and `--model` takes it. */
    readonly spec: string;
  })[];
  /** `date` if there are dates, `return`, and for each label `sigma[label]` of the whole fit and `forecast[label]`; then `horizon`, if above 1. */
  readonly table?: JobTable;
}
