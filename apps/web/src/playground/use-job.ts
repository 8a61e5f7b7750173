import { inPlainWords } from '@logvol/core/internal/options';
import type { Job, JobResults } from '@logvol/toolkit';
import { useEffect, useState } from 'preact/hooks';
import { runJob } from '../worker/client';

export interface JobState<Result> {
  /** Whether the job's answer is still awaited. `result` is then that of an earlier job. */
  readonly isBusy: boolean;
  readonly result?: Result;
  readonly error?: string;
  readonly done: number;
}

/**
 * Runs the job once it has stood unchanged for `delay` milliseconds, and cancels it when it changes or is `null`.
 * An answer is kept with its job, so that it cannot pass for the answer to a later one.
 */
export function useJob<J extends Job>(job: J | null, delay = 0): JobState<JobResults[J['command']]> {
  const key = JSON.stringify(job);
  const [answer, setAnswer] = useState<{ key?: string; result?: JobResults[J['command']]; error?: string }>(
    {},
  );
  const [progress, setProgress] = useState({ key, done: 0 });

  useEffect(() => {
    if (job === null || answer.key === key) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    setProgress({ key, done: 0 });
    const timer = setTimeout(() => {
      runJob(job, { signal, onProgress: ({ done }) => setProgress({ key, done }) }).then(
        (result) => setAnswer({ key, result }),
        (error: Error) => signal.aborted || setAnswer({ key, error: inPlainWords(error) }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key]);

  const isBusy = answer.key !== key;
  return {
    isBusy,
    result: answer.result,
    error: isBusy ? undefined : answer.error,
    done: progress.key === key ? progress.done : 0,
  };
}
