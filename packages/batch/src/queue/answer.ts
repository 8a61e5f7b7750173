import type { Message } from '@logvol/core';
import type { Job } from '@logvol/toolkit';
import type { Job as Queued } from 'bullmq';
import { failureOf } from '../outcome';
import type { Outcome, Runner } from '../runner';
import { VERSION, type Reply, type Request } from './protocol';
import { takeTurns } from './take-turns';
import { fromWire, toWire, type Wire } from './wire';
import { within } from './within';

/** How many workers may die while they run one job, and nothing else, before it is given up. */
const MOST_DEATHS = 2;

const unreadable: Outcome = {
  error: {
    code: 'invalid-option',
    message: 'The job on the queue is not in the form that logvol writes. Send it with queueRunner.',
  },
};

const deadly: Outcome = {
  error: {
    code: 'queue-failed',
    message: `${MOST_DEATHS + 1} workers died while they ran this job, so it was given up. Run it alone, or give the workers more memory.`,
  },
};

/** The job's fields are checked by `runJob`, on the thread. */
function read(wire: Wire | undefined): Job | undefined {
  try {
    return fromWire(wire) as Job;
  } catch {
    return undefined;
  }
}

const areVersions = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Object.values(value).every(Number.isFinite);

/** Makes the function that answers a job of the queue. Nothing in the job is trusted. */
export function answerer(
  threads: Runner,
  onLacking?: (failure: Message) => void,
): (queued: Queued<Partial<Request> | null>) => Promise<Reply | undefined> {
  const inTurn = takeTurns();

  async function outcomeFor(queued: Queued<Partial<Request> | null>): Promise<Outcome> {
    const job = read(queued.data?.job);
    const expected = queued.data?.expected;
    if (job === undefined || !(expected === undefined || areVersions(expected))) return unreadable;
    const deaths = Number(queued.progress);
    if (deaths >= MOST_DEATHS) return deadly;
    // A job whose worker died runs alone, so that another death is not blamed on the jobs beside it.
    const suspect = queued.stalledCounter > 0;
    return inTurn(suspect, async () => {
      if (suspect) await within(1, queued.updateProgress(deaths + 1));
      return threads.run(job, expected).catch(failureOf);
    });
  }

  return async (queued) => {
    const id = String(queued.id);
    // Redis has evicted the job's data. Without a reply, its batch sends it again.
    if (queued.data?.version === undefined) return undefined;
    if (queued.data.version !== VERSION) return { id, refusedBy: VERSION };
    const outcome = await outcomeFor(queued);
    if ('error' in outcome && outcome.error.code === 'missing-plugin') onLacking?.(outcome.error);
    return { id, outcome: toWire(outcome) };
  };
}
