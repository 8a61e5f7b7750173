import type { FitTests } from '@logvol/inference';
import type { Source } from '@logvol/report';
import type { FitJob, ViewedJob, ViewedResult } from './jobs';

export interface TestJob extends Pick<FitJob, 'model' | 'options' | 'data'>, ViewedJob {
  readonly command: 'test';
  /** Linear equations for the Wald test. Those that the model imposes are among its `options`. */
  readonly restrict?: string | readonly string[];
  /** The spec of a larger or a smaller model, for the likelihood-ratio test. */
  readonly against?: string;
  readonly lags?: number;
}

export interface TestJobResult extends FitTests, ViewedResult {
  readonly name: string | null;
  readonly source: Source | null;
}
