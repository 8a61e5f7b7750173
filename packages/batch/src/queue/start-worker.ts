import { setTimeout as sleep } from 'node:timers/promises';
import type { Job as Queued } from 'bullmq';
import { threadCount, type ThreadOptions } from '../pool';
import { threadRunner } from '../thread-runner';
import { parseAddress } from './address';
import { answerer } from './answer';
import { checkSeconds } from './check-seconds';
import { connect } from './connect';
import { workerName } from './count-threads';
import { loadBullMq } from './load-bullmq';
import { isAbandoned, QUEUE, sendReply } from './protocol';
import { redisError } from './queue-error';
import type { QueueOptions } from './queue-runner';
import { within } from './within';

export interface WorkerOptions extends ThreadOptions, Pick<QueueOptions, 'url'> {
  /** The seconds of silence after which other workers take over this one's jobs; 15 by default. */
  readonly lock?: number;
  /** Hears that Redis was lost, is back or refuses a command, and that a job was refused. */
  readonly onNotice?: (message: string) => void;
}

export interface QueueWorker {
  /** The host and port of Redis, without any password. */
  readonly address: string;
  readonly threads: number;
  /** How many jobs it has answered. */
  readonly answered: number;
  /** Takes no more jobs, and finishes those that it has. */
  close(): Promise<void>;
  /** Stops at once, also during `close`. Its jobs go to other workers. */
  abort(): Promise<void>;
}

/** Runs the jobs of a Redis queue until it is closed. They run on threads, so a long fit cannot cost it its locks. */
export async function startWorker({
  url,
  lock = 15,
  onNotice,
  ...options
}: WorkerOptions): Promise<QueueWorker> {
  const address = parseAddress(url);
  const threads = threadCount(options);
  checkSeconds('lock', lock);
  const bull = await loadBullMq();
  const { redis, shared } = await connect(bull, address, onNotice);
  const runner = threadRunner({ threads });
  const answer = answerer(runner);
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

  async function finish(): Promise<void> {
    await worker.pause(true);
    await Promise.allSettled(working);
    await runner.close();
    // BullMQ's own wait for the last replies has no end while Redis is away.
    for (let waits = 0; held > 0 && waits < 100; waits++) await sleep(20);
    await worker.close(true);
    redis.disconnect();
  }

  const close = (): Promise<void> => (closed ??= finish());
  await within(5, worker.waitUntilReady());
  return {
    address: address.label,
    threads,
    get answered() {
      return answered;
    },
    close,
    async abort() {
      aborted = true;
      await Promise.all([close(), runner.close()]);
    },
  };
}
