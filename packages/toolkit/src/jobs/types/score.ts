import type { ScoreOptions } from '@logvol/forecast';
import type { ScoreSummary } from '@logvol/report';
import type { JobData, JobTable, ViewedJob, ViewedResult } from './jobs';

/** Scores forecasts made elsewhere. `data.returns` are the outcomes, and the forecasts are columns of `data.x`. */
export interface ScoreJob extends ViewedJob, Pick<ScoreOptions, 'levels' | 'lag' | 'losses'> {
  readonly command: 'score';
  readonly data: JobData;
  readonly var?: string | readonly string[];
  readonly es?: string | readonly string[];
  readonly variance?: string;
  /** Asks for the figures of each observation. */
  readonly table?: boolean;
}

export interface ScoreResult extends ScoreSummary, ViewedResult {
  /** The scored observations: `date` if there are dates, `row`, `return`, `variance`, and columns such as `violation[0.01]`. */
  readonly table?: JobTable;
}
