import { runOnThreads } from '@logvol/batch';
import { LogvolError } from '@logvol/core';
import type { BacktestJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { offer } from '../plugins';
import type { Steps } from './analyse';

/** Runs a backtest or a comparison with the help of threads, or of the workers of --queue. */
export const shareOut =
  ({ queue }: Flags): NonNullable<Steps<unknown>['run']> =>
  async (job, { threads, onProgress }) => {
    const { plugins } = offer;
    if (typeof queue !== 'string') return runOnThreads(job as BacktestJob, { threads, plugins, onProgress });
    if (threads !== undefined) {
      const message = '--threads does not apply with --queue. Give it to "logvol worker".';
      throw new LogvolError('invalid-option', message, { option: 'threads' });
    }
    const runner = await (await import('../open-queue')).openQueue(queue);
    return runOnThreads(job as BacktestJob, { runner, plugins, onProgress }).finally(() => runner.close());
  };
