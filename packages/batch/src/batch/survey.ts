import type { Pool } from '../pool';
import { inOrder } from './in-order';
import { openSource } from './open-source';
import type { Source } from './sources';
import type { Plan } from './types';

/** What is known of a file before any job runs. */
export interface Surveyed extends Source {
  readonly digest: string;
  readonly jobs: number;
}

interface Request {
  readonly plan: Plan;
  readonly sources: readonly Source[];
}

const mostFilesPerCall = 64;

/** Runs on a thread. */
export async function surveySources({ plan, sources }: Request): Promise<Surveyed[]> {
  const found: Surveyed[] = [];
  for (const source of sources) {
    const { digest, series } = await openSource(source, plan);
    found.push({ ...source, digest, jobs: series.length * plan.models.length });
  }
  return found;
}

/** Counts the jobs of each file and takes its digest, so that a line's number says which job it answers. */
export async function survey(pool: Pool, request: Request, signal?: AbortSignal): Promise<Surveyed[]> {
  const { plan, sources } = request;
  const size = Math.min(mostFilesPerCall, Math.ceil(sources.length / (4 * pool.threads)));
  // Every thread will need the groups of a lone long table, so they all find them now, side by side.
  const copies = sources.length === 1 && plan.read.by !== undefined ? pool.threads : 1;
  function* calls(): Generator<Promise<Surveyed[]>> {
    for (let at = 0; at < sources.length; at += size) {
      const call = (): Promise<Surveyed[]> =>
        pool.call('surveySources', { plan, sources: sources.slice(at, at + size) });
      yield Promise.race(Array.from({ length: copies }, call));
    }
  }
  const found: Surveyed[] = [];
  for await (const some of inOrder(calls(), () => 2 * pool.threads, signal)) found.push(...some);
  return found;
}
