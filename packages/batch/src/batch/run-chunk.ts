import { failureOf, outcomeOf, type Failure } from '../outcome';
import { pluginsOf } from '../plugins/load-plugins';
import type { Modules } from '../plugins/types';
import type { Outcome } from '../runner';
import { lineOf, type Line } from './line';
import { readJobs, type BatchJob, type Chunk, type ReadJob } from './read-jobs';
import type { BatchStatus, Plan } from './types';

export interface Lines {
  readonly text: string;
  readonly statuses: readonly BatchStatus[];
}

export async function runJobs(
  plan: Plan,
  jobs: readonly ReadJob[],
  run: (job: BatchJob) => Promise<Outcome<BatchJob>>,
): Promise<Lines> {
  const lines: Line[] = await Promise.all(
    jobs.map(async ({ place, work }) => lineOf(plan, place, 'error' in work ? work : await run(work))),
  );
  return { text: lines.map(({ text }) => text).join(''), statuses: lines.map(({ status }) => status) };
}

/**
 * Short series go through each stage together: all are read, then fitted, then summarised. A stage's code then stays in
 * the processor's caches from one to the next. With many more, they would live to reach the old generation of the heap.
 */
const observationsTogether = 20_000;

function observationsOf(jobs: readonly ReadJob[]): number {
  return jobs.reduce((sum, { work }) => sum + ('error' in work ? 0 : (work.data?.returns.length ?? 0)), 0);
}

/** Runs on a thread, from the files' bytes to finished lines, so that the main thread has only to write them. */
export async function runChunk({
  plan,
  spans,
  modules,
}: Chunk & { readonly modules: Modules }): Promise<(Lines & { readonly milliseconds: number }) | Failure> {
  const plugins = await pluginsOf(modules).catch(failureOf);
  if ('error' in plugins) return plugins;
  const start = performance.now();
  const parts: Lines[] = [];
  let waiting: ReadJob[] = [];
  for (const [i, span] of spans.entries()) {
    const jobs = await readJobs({ plan, spans: [span] });
    if ('error' in jobs) return jobs;
    waiting.push(...jobs);
    if (i < spans.length - 1 && observationsOf(waiting) < observationsTogether) continue;
    parts.push(await runJobs(plan, waiting, (job) => outcomeOf(job, plugins.models)));
    waiting = [];
  }
  return {
    text: parts.map(({ text }) => text).join(''),
    statuses: parts.flatMap(({ statuses }) => statuses),
    milliseconds: performance.now() - start,
  };
}
