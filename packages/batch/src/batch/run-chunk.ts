import { outcomeOf, type Failure } from '../outcome';
import type { Runner } from '../runner';
import { lineOf, type Line } from './line';
import { readJobs, type Chunk, type ReadJob } from './read-jobs';
import type { BatchStatus, Plan } from './types';

export interface Lines {
  readonly text: string;
  readonly statuses: readonly BatchStatus[];
}

export async function runJobs(plan: Plan, jobs: readonly ReadJob[], run: Runner['run']): Promise<Lines> {
  const lines: Line[] = await Promise.all(
    jobs.map(async ({ place, work }) => lineOf(plan, place, 'error' in work ? work : await run(work))),
  );
  return { text: lines.map(({ text }) => text).join(''), statuses: lines.map(({ status }) => status) };
}

/** Runs on a thread, from the files' bytes to finished lines, so that the main thread has only to write them. */
export async function runChunk({
  plan,
  spans,
}: Chunk): Promise<(Lines & { readonly milliseconds: number }) | Failure> {
  const start = performance.now();
  const parts: Lines[] = [];
  // A file's series are done with before the next file is read, so they never reach the old generation of the heap.
  for (const span of spans) {
    const jobs = await readJobs({ plan, spans: [span] });
    if ('error' in jobs) return jobs;
    parts.push(await runJobs(plan, jobs, outcomeOf));
  }
  return {
    text: parts.map(({ text }) => text).join(''),
    statuses: parts.flatMap(({ statuses }) => statuses),
    milliseconds: performance.now() - start,
  };
}
