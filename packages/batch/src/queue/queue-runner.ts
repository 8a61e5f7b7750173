import { randomUUID } from 'node:crypto';
import { LogvolError, type Warning } from '@logvol/core';
import type { Job } from '@logvol/toolkit';
import type { Queue } from 'bullmq';
import { failureOf } from '../outcome';
import type { ModelVersions, Outcome, Runner } from '../runner';
import type { Address } from './address';
import { connect, type Connection, type Redis } from './connect';
import { countThreads } from './count-threads';
import { loadBullMq } from './load-bullmq';
import * as protocol from './protocol';
import { cannotUse, causes, queueError, redisError } from './queue-error';
import { readQueueOptions } from './read-queue-options';
import { fromWire, toWire } from './wire';
import { within } from './within';

export interface QueueOptions {
  /**
   * `redis://USER:PASSWORD@HOST:PORT/DATABASE`. Only the host is needed. `rediss://` is for TLS, and may end in
   * `?ca=FILE&cert=FILE&key=FILE`.
   */
  readonly url: string;
  /** The seconds to wait for a Redis that has gone away or become a replica; 60 by default. */
  readonly patience?: number;
  /** Hears that there is no worker, or that Redis was lost or is back. */
  readonly onNotice?: (message: string) => void;
}

interface Pending {
  readonly request: protocol.Request;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: Error) => void;
}

interface Parts extends Pick<Connection, 'redis' | 'warnings' | 'onReplica'> {
  readonly address: Address;
  readonly queue: Queue;
  /** A second connection, which waits for replies. */
  readonly listener: Redis;
  readonly patience: number;
  readonly onNotice: QueueOptions['onNotice'];
}

class QueueRunner implements Runner {
  private readonly batch = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private sent = 0;
  private threads: number | undefined;
  private toldOfNoWorker = false;
  private silentSeconds = 0;
  private watchdog: NodeJS.Timeout | undefined;
  private ended: { readonly reason: Error; readonly tidied: Promise<void> } | undefined;

  constructor(private readonly parts: Parts) {}

  /** It grows as workers join. */
  get width(): number {
    return Math.max(64, 4 * (this.threads ?? 64));
  }

  get warnings(): readonly Warning[] {
    return this.parts.warnings;
  }

  async start(): Promise<void> {
    const { address, queue, redis, patience, onReplica } = this.parts;
    await protocol.renewLease(redis, this.batch);
    // Workers drop the jobs of a batch that was killed, but there may be no worker.
    const waiting = await queue.getRanges(['waiting']);
    await Promise.all(waiting.map(async (id) => (await protocol.isAbandoned(redis, id)) && queue.remove(id)));
    this.threads = await countThreads(queue, address.db);

    // Counting ticks, and not reading a clock, keeps a spell in which this process was busy from counting.
    this.watchdog = setInterval(() => {
      if (++this.silentSeconds <= patience + 1) return;
      const silent = `Redis at ${address.label} has not answered for ${patience} s. Bring it back, and resume.`;
      this.fail(onReplica() ? cannotUse(address, `${causes.replica}, and resume`) : queueError(silent));
    }, 1000);
    this.listen().catch(this.fail);
  }

  async run<J extends Job>(job: J, expected?: ModelVersions): Promise<Outcome<J>> {
    if (this.ended) throw this.ended.reason;
    let request: protocol.Request;
    try {
      request = { version: protocol.VERSION, job: toWire(job), expected };
    } catch (error) {
      if (!(error instanceof LogvolError)) throw error;
      return failureOf(error);
    }
    const id = protocol.jobId(this.batch, this.sent++);
    const outcome = new Promise<Outcome>((resolve, reject) =>
      this.pending.set(id, { request, resolve, reject }),
    );
    this.send(id, request);
    return outcome as Promise<Outcome<J>>;
  }

  close(): Promise<void> {
    return this.end(new Error('The runner is closed.'));
  }

  private readonly fail = (error: unknown): void => void this.end(redisError(this.parts.address, error));

  private send(id: string, request: protocol.Request): void {
    this.parts.queue
      .add('job', request, { jobId: id, removeOnComplete: true, removeOnFail: true })
      .catch(this.fail);
  }

  private async listen(): Promise<void> {
    let checked = performance.now();
    while (!this.ended) {
      const due = performance.now() - checked >= 1000;
      const gone = due ? await this.check() : [];
      if (due) checked = performance.now();
      for (const reply of await protocol.takeReplies(this.parts.listener, this.batch)) this.receive(reply);
      this.silentSeconds = 0;
      // A reply is written before its job leaves, so a job that had gone and is still unanswered was lost.
      for (const id of gone) {
        const lost = this.pending.get(id);
        if (lost) this.send(id, lost.request);
      }
    }
  }

  /** Renews the lease, looks for workers, and answers the unanswered jobs that Redis has lost. */
  private async check(): Promise<string[]> {
    const { address, queue, redis, onNotice } = this.parts;
    await protocol.renewLease(redis, this.batch);
    const before = this.threads;
    this.threads = await countThreads(queue, address.db);
    // Twice in a row, because workers take a moment to find a Redis that has come back.
    if (before === 0 && this.threads === 0 && this.pending.size > 0 && !this.toldOfNoWorker) {
      this.toldOfNoWorker = true;
      onNotice?.(
        `Waiting for a worker: none is connected to ${address.label}. Start "logvol worker" on that queue.`,
      );
    }
    if (this.threads) this.toldOfNoWorker = false;

    return protocol.clearLost(redis, queue.toKey(''), [...this.pending.keys()]);
  }

  private receive(reply: protocol.Reply): void {
    if ('refusedBy' in reply) {
      throw queueError(
        `A worker runs version ${reply.refusedBy} of @logvol/batch, and refused a job from version ${protocol.VERSION}. Install the same logvol on every machine, and resume.`,
      );
    }
    // A job that ran twice is answered twice, and only the first answer finds it here.
    this.pending.get(reply.id)?.resolve(fromWire(reply.outcome) as Outcome);
    this.pending.delete(reply.id);
  }

  private end(reason: Error): Promise<void> {
    if (this.ended) return this.ended.tidied;
    clearInterval(this.watchdog);
    this.ended = { reason, tidied: this.tidy([...this.pending.keys()]) };
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
    return this.ended.tidied;
  }

  /** What cannot be removed now goes when the lease runs out. */
  private async tidy(ids: readonly string[]): Promise<void> {
    const { queue, redis, listener } = this.parts;
    listener.disconnect();
    const keys = [protocol.leaseKey(this.batch), protocol.repliesKey(this.batch)];
    await within(1, Promise.allSettled([redis.del(...keys), ...ids.map((id) => queue.remove(id))]));
    await queue.close();
    redis.disconnect();
  }
}

/** Runs jobs on the workers of a Redis queue, which `startWorker` or `logvol worker` starts. Needs `bullmq`. */
export async function queueRunner(
  options: QueueOptions,
): Promise<Runner & { readonly warnings: readonly Warning[] }> {
  const { address, patience = 60, onNotice } = readQueueOptions('queueRunner', options, {});
  const bull = await loadBullMq();
  const { redis, shared, ...server } = await connect(bull, address, onNotice);
  const { redis: listener } = await connect(bull, address).catch((error: unknown) => {
    redis.disconnect();
    throw error;
  });
  const queue = new bull.Queue(protocol.QUEUE, { ...shared, streams: { events: { maxLen: 100 } } });
  // A failure that matters also rejects a command.
  queue.on('error', () => undefined);

  const runner = new QueueRunner({ ...server, address, queue, redis, listener, patience, onNotice });
  try {
    if (
      (await within(
        patience,
        runner.start().then(() => true),
      )) === undefined
    )
      throw new Error('ETIMEDOUT');
    return runner;
  } catch (error) {
    await runner.close();
    throw redisError(address, error);
  }
}
