import manifest from '../../package.json';
import type { ModelVersions } from '../runner';
import type { Redis } from './connect';
import type { Wire } from './wire';

/*
 * A batch puts its jobs on one BullMQ queue, and holds a lease while it lives. Workers push each reply on the
 * batch's own list, and drop the jobs of a batch with no lease. A job leaves Redis as soon as a worker is done with
 * it, and the batch sends again any unanswered job that is neither waiting nor active, or has lost its data. So whatever
 * Redis loses or evicts is only done again.
 */

export const QUEUE = 'logvol';
export const VERSION: string = manifest.version;

const LEASE_SECONDS = 30;

export interface Request {
  readonly version: string;
  readonly job: Wire;
  readonly expected?: ModelVersions;
}

/** A job's outcome, or the version of a worker that will not run it. Every version must read the second form. */
export type Reply = { readonly id: string } & ({ readonly outcome: Wire } | { readonly refusedBy: string });

export const jobId = (batch: string, count: number): string => `${batch}_${count}`;
const batchOf = (id: string): string => id.split('_')[0];

export const leaseKey = (batch: string): string => `logvol:lease:${batch}`;
export const repliesKey = (batch: string): string => `logvol:replies:${batch}`;

export async function isAbandoned(redis: Redis, id: string): Promise<boolean> {
  return (await redis.exists(leaseKey(batchOf(id)))) === 0;
}

export async function renewLease(redis: Redis, batch: string): Promise<void> {
  await redis.eval(`redis.call('SET', KEYS[1], 1, 'EX', ${LEASE_SECONDS})`, 1, leaseKey(batch));
}

/**
 * Those of the jobs that no worker has or will get. What is left of them is removed, since BullMQ takes a job whose key
 * exists for a repeat, and ignores it. `prefix` starts the keys of the queue.
 */
export async function clearLost(redis: Redis, prefix: string, ids: readonly string[]): Promise<string[]> {
  const script = `
    local listed, lost = {}, {}
    for _, list in ipairs(KEYS) do
      for _, id in ipairs(redis.call('LRANGE', list, 0, -1)) do listed[id] = list end
    end
    for _, id in ipairs(cjson.decode(ARGV[2])) do
      local key = ARGV[1] .. id
      local whole = listed[id] and redis.call('HEXISTS', key, 'data') == 1
      if not whole and redis.call('EXISTS', key .. ':lock') == 0 then
        if listed[id] then redis.call('LREM', listed[id], 0, id) end
        redis.call('DEL', key)
        lost[#lost + 1] = id
      end
    end
    return lost`;
  const lists = ['wait', 'paused', 'active'].map((list) => prefix + list);
  return (await redis.eval(script, lists.length, ...lists, prefix, JSON.stringify(ids))) as string[];
}

export async function sendReply(redis: Redis, reply: Reply): Promise<void> {
  const script = `
    if redis.call('EXISTS', KEYS[1]) == 0 then return end
    redis.call('RPUSH', KEYS[2], ARGV[1])
    redis.call('EXPIRE', KEYS[2], ${LEASE_SECONDS})`;
  const batch = batchOf(reply.id);
  await redis.eval(script, 2, leaseKey(batch), repliesKey(batch), JSON.stringify(reply));
}

/** The replies that have come, after waiting up to a second for the first. It blocks its connection. */
export async function takeReplies(redis: Redis, batch: string): Promise<Reply[]> {
  const script = `
    local replies = redis.call('LRANGE', KEYS[1], 0, -1)
    redis.call('DEL', KEYS[1])
    return replies`;
  const key = repliesKey(batch);
  const [first, rest] = await Promise.all([redis.blpop(key, 1), redis.eval(script, 1, key)]);
  return [...(first?.slice(1) ?? []), ...(rest as string[])].map((text) => JSON.parse(text) as Reply);
}
