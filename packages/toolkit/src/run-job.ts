import * as v from 'valibot';
import { parseJob } from './jobs/parse-job';
import type { Job, JobResults, RunJobOptions } from './jobs/types';

type Command = Job['command'];
type Runner<Result> = (job: unknown, options: RunJobOptions) => Result | Promise<Result>;

/** Each kind of job checks its own fields, and its code is loaded when it is first asked for. */
const runners: { readonly [C in Command]: () => Promise<{ run: Runner<JobResults[C]> }> } = {
  compare: () => import('./jobs/compare'),
  fit: () => import('./jobs/fit'),
  backtest: () => import('./jobs/backtest'),
  'backtest-segments': () => import('./jobs/backtest-segments'),
  forecast: () => import('./jobs/forecast'),
  select: () => import('./jobs/select'),
  'select-multivariate': () => import('./jobs/select-multivariate'),
  simulate: () => import('./jobs/simulate'),
  theory: () => import('./jobs/theory'),
  'theory-multivariate': () => import('./jobs/theory-multivariate'),
  'zero-bias': () => import('./jobs/zero-bias'),
  'fit-multivariate': () => import('./jobs/fit-multivariate'),
  'forecast-multivariate': () => import('./jobs/forecast-multivariate'),
  'simulate-multivariate': () => import('./jobs/simulate-multivariate'),
};

const envelope = v.object({ command: v.picklist(Object.keys(runners)) });

/**
 * Runs a JSON job and answers with a JSON result, so the same work can be sent to a worker or a queue.
 * The job is checked, whatever its source, and a bad one rejects with a `LogvolError`.
 */
export async function runJob<J extends Job>(
  job: J,
  options: RunJobOptions = {},
): Promise<JobResults[J['command']]> {
  options.signal?.throwIfAborted();
  parseJob(envelope, job);
  const command: J['command'] = job.command;
  const { run } = await runners[command]();
  // A turn of the event loop lets a loop over many short jobs be cancelled.
  await new Promise((resolve) => setTimeout(resolve));
  options.signal?.throwIfAborted();
  return run(job, options);
}
