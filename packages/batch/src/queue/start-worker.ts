import { setTimeout as sleep } from 'node:timers/promises';
import type { Warning } from '@logvol/core';
import { check, commandSurface, worded } from '@logvol/core/internal/options';
import type { Job as Queued } from 'bullmq';
import { modulesOf, pluginsCheck, pluginsOf } from '../plugins/load-plugins';
import { threadCount } from '../pool';
import type { ThreadOptions } from '../runner';
import { threadRunner } from '../thread-runner';
import { answerer } from './answer';
import { connect } from './connect';
import { workerName } from './count-threads';
import { loadBullMq } from './load-bullmq';
import { isAbandoned, QUEUE, sendReply } from './protocol';
import { cannotUse, causes, redisError } from './queue-error';
import type { QueueOptions } from './queue-runner';
import { readQueueOptions, seconds } from './read-queue-options';
import { within } from './within';

export interface WorkerOptions extends ThreadOptions, Pick<QueueOptions, 'url'> {
  /** The seconds of silence after which other workers take over this one's jobs; 15 by default. */
  readonly lock?: number;
  /** The seconds after which it gives up on an address that leads only to a replica. By default it keeps trying. */
  readonly patience?: number;
  /** Hears that Redis was lost, is back or refuses a command, and that a job was refused. */
  readonly onNotice?: (message: string) => void;
}

export interface QueueWorker {
  /** The host and port of Redis, without any password. */
  readonly address: string;
  readonly threads: number;
  /** How many jobs it has answered. */
  readonly answered: number;
  /** What is doubtful in the settings of Redis. */
  readonly warnings: readonly Warning[];
  /** Settles once it has stopped, and rejects if that was because its `patience` ran out. */
  readonly stopped: Promise<void>;
  /** Takes no more jobs, and finishes those that it has. */
  close(): Promise<void>;
  /** Stops at once, also during `close`. Its jobs go to other workers. */
  abort(): Promise<void>;
}

/** Runs the jobs of a Redis queue until it is closed. They run on threads, so a long fit cannot cost it its locks. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const given = readQueueOptions('startWorker', options, {
    threads: check.rule<number>('a whole number', Number.isInteger),
    lock: seconds,
    plugins: pluginsCheck,
  });
  const { address, lock = 15, patience = Infinity, plugins, onNotice } = given;
  const threads = threadCount({ threads: given.threads });
  // A plug-in that cannot be loaded stops the worker before it takes a job.
  await pluginsOf(modulesOf(plugins));
  const bull = await loadBullMq();
  const { redis, shared, warnings, onReplica } = await connect(bull, address, onNotice);
  const runner = threadRunner({ threads, plugins });
  const answer = answerer(runner, (failure) => tellOnce(`Refused a job. ${worded(failure, commandSurface)}`));
  const working = new Set<Promise<unknown>>();
  let answered = 0;
  let aborted = false;
  let closed: Promise<void> | undefined;
  let lastNotice = '';

  function tellOnce(message: string): void {
    if (message !== lastNotice) onNotice?.((lastNotice = message));
  }

  // A job that ends here without a reply leaves the queue, and its batch sends it again.
  async function take(queued: Queued): Promise<void> {
    if (closed) return;
    const work = within(1, isAbandoned(redis, String(queued.id))).then((gone) =>
      gone ? undefined : answer(queued),
    );
    working.add(work);
    const reply = await work.finally(() => working.delete(work));
    if (aborted || reply === undefined) return;
    await sendReply(redis, reply);
    if ('refusedBy' in reply)
      tellOnce('Refused a job from another version of logvol. Install the same one on every machine.');
    else answered++;
  }

  const lockDuration = Math.round(1000 * lock);
  const worker = new bull.Worker(QUEUE, take, {
    ...shared,
    name: workerName(threads),
    concurrency: threads,
    lockDuration,
    stalledInterval: Math.round(lockDuration / 3),
    // `answerer` gives a job up, because BullMQ would do so without a reply.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    // A job says so itself, unless Redis has evicted its data.
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
    drainDelay: 1,
    runRetryDelay: 1000,
  });
  let held = 0;
  worker.on('active', () => held++);
  worker.on('completed', () => held--).on('failed', () => held--);
  worker.on('error', (error) => {
    // A lost connection has its own notice, and a lost lock only makes a job run twice.
    if (error.name === 'ReplyError') tellOnce(redisError(address, error).message);
  });

  let secondsOnReplica = 0;
  const watchdog = setInterval(() => {
    secondsOnReplica = onReplica() ? secondsOnReplica + 1 : 0;
    if (secondsOnReplica > patience) void abort();
  }, 1000);
  const stopped = new Promise((resolve) => worker.once('closed', () => resolve(closed))).then(() => {
    if (secondsOnReplica > patience) throw cannotUse(address, causes.replica);
  });
  // The caller need not wait for it.
  stopped.catch(() => undefined);

  async function finish(): Promise<void> {
    clearInterval(watchdog);
    await worker.pause(true);
    await Promise.allSettled(working);
    await runner.close();
    // BullMQ's own wait for the last replies has no end while Redis is away.
    for (let waits = 0; held > 0 && waits < 100; waits++) await sleep(20);
    await worker.close(true);
    redis.disconnect();
  }

  const close = (): Promise<void> => (closed ??= finish());
  async function abort(): Promise<void> {
    aborted = true;
    await Promise.all([close(), runner.close()]);
  }

  await within(5, worker.waitUntilReady());
  return {
    address: address.label,
    threads,
    get answered() {
      return answered;
    },
    warnings,
    stopped,
    close,
    abort,
  };
}
