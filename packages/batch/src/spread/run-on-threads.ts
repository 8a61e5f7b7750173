import { check, readOptions } from '@logvol/core/internal/options';
import type { BacktestJob, CompareJob, JobResults, RunJobOptions } from '@logvol/toolkit';
import { threadCount } from '../pool';
import type { ThreadOptions } from '../runner';
import { threadRunner } from '../thread-runner';
import { spread, type Rule } from './spread';

/** A new thread spends about a second of processor time on loading and compiling the code again. */
const rule: Rule = { trial: 500, perThread: 1500, perShare: 30 };

/**
 * `runJob` for one backtest or comparison, on up to `threads` threads, of which the caller's is one. The others start
 * only if enough work is left to gain from them. The result is the same to the byte.
 */
export async function runOnThreads<J extends BacktestJob | CompareJob>(
  job: J,
  options: ThreadOptions & Pick<RunJobOptions, 'onProgress' | 'signal'> = {},
): Promise<JobResults[J['command']]> {
  readOptions('runOnThreads', options, {
    threads: check.asGiven,
    onProgress: check.callback,
    signal: check.signal,
  });
  return spread(job, {
    ...options,
    threads: threadCount(options),
    rule,
    open: (threads) => threadRunner({ threads }),
  });
}
