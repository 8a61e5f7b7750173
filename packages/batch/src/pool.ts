import { availableParallelism } from 'node:os';
import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { modulesOf } from './plugins/load-plugins';
import type { Modules } from './plugins/types';
import type { ThreadOptions } from './runner';
import type * as threadTasks from './thread-tasks';

type Tasks = typeof threadTasks;

export interface Pool {
  readonly threads: number;
  /** The plug-ins that its jobs may use. */
  readonly modules: Modules;
  call<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>;
  close(): Promise<void>;
}

const mostThreads = 256;
/** A job's garbage is short-lived, so the usual 48 MB for new objects would add to each thread's memory and save little. */
const youngMegabytes = 12;

export function threadCount({ threads }: ThreadOptions): number {
  if (threads === undefined) return Math.min(availableParallelism(), mostThreads);
  if (Number.isInteger(threads) && threads >= 1 && threads <= mostThreads) return threads;
  const message = say`${named('threads')} must be a whole number from 1 to ${mostThreads}, not ${threads}.`;
  throw new LogvolError('invalid-option', message, { option: 'threads' });
}

/** Threads that start with the first call. Idle ones do not keep the process alive. */
export function openPool(options: ThreadOptions): Pool {
  const threads = threadCount(options);
  const start = async (): Promise<import('tinypool').Tinypool> => {
    const { Tinypool } = await import('tinypool');
    const pool = new Tinypool({
      filename: new URL('./thread.js', import.meta.url).href,
      name: 'answerJob',
      minThreads: threads,
      maxThreads: threads,
      // The caller's own flags, such as --input-type, would stop a thread from starting.
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: youngMegabytes },
    });
    // A thread that dies with a task rejects that task. An idle one is replaced, and nothing is lost.
    return pool.on('error', () => undefined);
  };
  let started: ReturnType<typeof start> | undefined;
  let closed: Promise<void> | undefined;
  return {
    threads,
    modules: modulesOf(options.plugins),
    async call(name, input) {
      const pool = closed ? undefined : await (started ??= start());
      if (closed || !pool) throw new Error('The threads are closed.');
      return pool.run(input, { name });
    },
    close: () => (closed ??= (async () => (await started)?.destroy())()),
  };
}
