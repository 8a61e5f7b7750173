import {
  runJob,
  type BacktestJob,
  type CompareJob,
  type JobResults,
  type PortfolioBacktestJob,
  type PortfolioCompareJob,
  type RiskJob,
  type RunJobOptions,
} from '@logvol/toolkit';
import type { Runner } from '../runner';
import { Helpers } from './helpers';

/** The jobs whose work comes in pieces. */
export type SharedJob = BacktestJob | CompareJob | PortfolioBacktestJob | PortfolioCompareJob | RiskJob;

/** Times in milliseconds that decide whether other threads join in. They change no result. */
export interface Rule {
  /** How long the caller works alone, to learn its pace. */
  readonly trial: number;
  /** The work that must be left for each thread, at that pace. */
  readonly perThread: number;
  /** The least work for which the data are sent. */
  readonly perShare: number;
}

export interface Spread extends Pick<RunJobOptions, 'models' | 'onProgress' | 'signal'> {
  /** The most threads at work, with the caller's own. */
  readonly threads: number;
  readonly rule: Rule;
  readonly open: (threads: number) => Runner;
}

/** The milliseconds of work since this call. Waiting for a core on a busy machine is no reason for more threads. */
function stopwatch(): () => number {
  const [began, used] = [performance.now(), process.cpuUsage()];
  return () => Math.min(performance.now() - began, process.cpuUsage(used).user / 1000);
}

/** Runs a job on this thread, and calls in as many others as the work that is left is worth. */
export async function spread<J extends SharedJob>(
  job: J,
  { threads, rule, open, models, onProgress, signal }: Spread,
): Promise<JobResults[J['command']]> {
  const helpers = new Helpers();
  let runner: Runner | undefined;
  let worked: (() => number) | undefined;
  let shown = 0;

  function callIn(share: number): void {
    const elapsed = (worked ??= stopwatch())();
    if (elapsed < rule.trial || share === 0) return;
    const whole = elapsed / share;
    const worth = Math.min(threads, Math.floor((whole * helpers.open) / rule.perThread));
    if (!(worth > 1)) return;
    runner = open(worth - 1);
    for (let i = 1; i < worth; i++) void helpers.work(runner, worth, rule.perShare / whole);
  }

  try {
    return await runJob(job, {
      models,
      signal,
      precomputed: (piece) => helpers.take(piece),
      precomputedMargin: (piece) => helpers.take(piece),
      onProgress({ done, total }) {
        if (runner === undefined) callIn(done / total);
        // The caller may be part of the way through a piece that has come back, so only its own end is the end.
        const all = done === total ? total : Math.min(total - 1, done + Math.floor(total * helpers.ahead));
        onProgress?.({ done: (shown = Math.max(shown, all)), total });
      },
    });
  } finally {
    await runner?.close();
  }
}
