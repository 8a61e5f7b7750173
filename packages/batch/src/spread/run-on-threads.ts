import { check, readOptions } from '@logvol/core/internal/options';
import type {
  BacktestJob,
  CompareJob,
  Job,
  JobResults,
  PortfolioBacktestJob,
  PortfolioCompareJob,
  RiskJob,
  RunJobOptions,
} from '@logvol/toolkit';
import { modulesOf, pluginsCheck, pluginsOf } from '../plugins/load-plugins';
import { threadCount } from '../pool';
import type { Runner, ThreadOptions } from '../runner';
import { threadRunner } from '../thread-runner';
import { spread, type Rule, type SharedJob } from './spread';

/** A new thread spends about a second of processor time on loading and compiling the code again. */
const rule: Rule = { trial: 500, perThread: 1500, perShare: 30 };

/**
 * `runJob` for one backtest or comparison, on up to `threads` threads, of which the caller's is one. The others start
 * only if enough work is left to gain from them. The result is the same to the byte.
 */
export function runOnThreads<J extends BacktestJob | CompareJob>(
  job: J,
  options?: ThreadOptions & Pick<RunJobOptions, 'onProgress' | 'signal'>,
): Promise<JobResults[J['command']]>;
/** The same for a portfolio too, or with the help of a `runner`, such as a queue's, in place of threads. It is left open. */
export function runOnThreads<
  J extends BacktestJob | CompareJob | PortfolioBacktestJob | PortfolioCompareJob | RiskJob,
>(
  job: J,
  options?: ThreadOptions & Pick<RunJobOptions, 'onProgress' | 'signal'> & { readonly runner?: Runner },
): Promise<JobResults[J['command']]>;
export async function runOnThreads<J extends SharedJob>(
  job: J,
  options: ThreadOptions & Pick<RunJobOptions, 'onProgress' | 'signal'> & { readonly runner?: Runner } = {},
): Promise<JobResults[J['command']]> {
  readOptions('runOnThreads', options, {
    threads: check.asGiven,
    plugins: pluginsCheck,
    runner: check.objectWith('a runner', 'run', 'close'),
    onProgress: check.callback,
    signal: check.signal,
  });
  const { runner, plugins, onProgress, signal } = options;
  const { models, versions } = await pluginsOf(modulesOf(plugins));
  const open = (threads: number): Runner => {
    const helpers = runner ?? threadRunner({ threads, plugins });
    return {
      width: helpers.width,
      run: <Piece extends Job>(piece: Piece) => helpers.run(piece, versions),
      close: async () => (runner ? undefined : helpers.close()),
    };
  };
  const threads = runner ? runner.width + 1 : threadCount(options);
  return spread(job, { threads, rule, open, models, onProgress, signal });
}
