import { readOptions, type ChecksOf } from '@logvol/core/internal/options';
import * as v from 'valibot';
import { runChecks } from '../models/registry';
import { parseJob } from './fields/parse-job';
import type { Job, JobResults, RunJobOptions } from './types/jobs';

type Command = Job['command'];
type Runner<Result> = (job: unknown, options: RunJobOptions) => Result | Promise<Result>;

/** Each kind of job checks its own fields, and its code is loaded when it is first asked for. */
const runners: { readonly [C in Command]: () => Promise<{ run: Runner<JobResults[C]> }> } = {
  compare: () => import('./backtests/compare'),
  fit: () => import('./univariate/fit'),
  backtest: () => import('./backtests/backtest'),
  'backtest-segments': () => import('./backtests/backtest-segments'),
  forecast: () => import('./univariate/forecast'),
  select: () => import('./univariate/select'),
  'select-multivariate': () => import('./multivariate/select'),
  simulate: () => import('./univariate/simulate'),
  theory: () => import('./univariate/theory'),
  'theory-multivariate': () => import('./multivariate/theory'),
  'zero-bias': () => import('./univariate/zero-bias'),
  'fit-multivariate': () => import('./multivariate/fit'),
  'forecast-multivariate': () => import('./multivariate/forecast'),
  'simulate-multivariate': () => import('./multivariate/simulate'),
};

const envelope = v.object({ command: v.picklist(Object.keys(runners)) });

/**
 * Runs a JSON job and answers with a JSON result, so the same work can be sent to a worker or a queue.
 * The job is checked, whatever its source, and a bad one rejects with a `LogvolError`.
 */
export async function runJob<J extends Job>(
  job: J,
  given: RunJobOptions = {},
): Promise<JobResults[J['command']]> {
  const options = readOptions('runJob', given, runChecks satisfies ChecksOf<RunJobOptions>) as RunJobOptions;
  options.signal?.throwIfAborted();
  parseJob(envelope, job);
  const command: J['command'] = job.command;
  const { run } = await runners[command]();
  // A turn of the event loop lets a loop over many short jobs be cancelled.
  if (options.signal) await new Promise((resolve) => setTimeout(resolve));
  options.signal?.throwIfAborted();
  return run(job, options);
}
