import { outcomeOf, type Failure } from '../outcome';
import type { Runner } from '../runner';
import { lineOf, type Line } from './line';
import type { Plan } from './plan';
import { readJobs, type Chunk, type ReadJob } from './read-jobs';
import type { BatchStatus } from './types';

export interface Lines {
  readonly text: string;
  readonly statuses: readonly BatchStatus[];
}

/** All the jobs start together, so that they share the one turn of the event loop for which each waits. */
export async function runJobs(plan: Plan, jobs: readonly ReadJob[], run: Runner['run']): Promise<Lines> {
  const lines: Line[] = await Promise.all(
    jobs.map(async ({ place, work }) => lineOf(plan, place, 'error' in work ? work : await run(work))),
  );
  return { text: lines.map(({ text }) => text).join(''), statuses: lines.map(({ status }) => status) };
}

/** Runs on a thread, from the files' bytes to finished lines, so that the main thread has only to write them. */
export async function runChunk(chunk: Chunk): Promise<(Lines & { readonly milliseconds: number }) | Failure> {
  const start = performance.now();
  const jobs = await readJobs(chunk);
  if ('error' in jobs) return jobs;
  return { ...(await runJobs(chunk.plan, jobs, outcomeOf)), milliseconds: performance.now() - start };
}
