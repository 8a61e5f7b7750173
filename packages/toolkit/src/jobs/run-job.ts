import { readOptions, type ChecksOf } from '@logvol/core/internal/options';
import * as v from 'valibot';
import { runChecks } from '../models/registry';
import { parseJob } from './fields/parse-job';
import type { Runner } from './task';
import type { Job, JobResults, RunJobOptions } from './types/run';

/** Each task checks its own jobs, and its code is loaded when it is first asked for. */
const runners: Readonly<Record<Job['command'], () => Promise<Runner>>> = {
  fit: async () => (await import('../tasks/fit')).run,
  forecast: async () => (await import('../tasks/forecast')).run,
  backtest: async () => (await import('../tasks/backtest')).run,
  compare: async () => (await import('../tasks/compare')).run,
  risk: async () => (await import('../tasks/risk')).run,
  'risk-margins': async () => (await import('./risk/risk-margins')).run,
  score: async () => (await import('../tasks/score')).run,
  select: async () => (await import('../tasks/select')).run,
  test: async () => (await import('../tasks/test')).run,
  simulate: async () => (await import('../tasks/simulate')).run,
  theory: async () => (await import('../tasks/theory')).run,
  'zero-bias': async () => (await import('../tasks/zero-bias')).run,
  'backtest-segments': async () => (await import('./backtests/backtest-segments')).run,
  'backtest-portfolio': async () => (await import('../tasks/portfolio-backtests')).backtest,
  'compare-portfolio': async () => (await import('../tasks/portfolio-backtests')).compare,
  'portfolio-segments': async () => (await import('./backtests/backtest-segments')).runOfPortfolio,
  'fit-multivariate': async () => (await import('../tasks/several-series')).fit,
  'forecast-multivariate': async () => (await import('../tasks/several-series')).forecast,
  'select-multivariate': async () => (await import('../tasks/several-series')).select,
  'simulate-multivariate': async () => (await import('../tasks/several-series')).simulate,
  'theory-multivariate': async () => (await import('../tasks/several-series')).theory,
};

/** Even for a module that is loaded, `import()` resolves its path anew. */
const loaded: Partial<Record<Job['command'], Runner>> = {};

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
  const run = (loaded[job.command] ??= await runners[job.command]());
  // A turn of the event loop lets a loop over many short jobs be cancelled.
  if (options.signal) await new Promise((resolve) => setTimeout(resolve));
  options.signal?.throwIfAborted();
  return run(job, options) as Promise<JobResults[J['command']]>;
}
