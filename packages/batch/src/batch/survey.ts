import type { Pool } from '../pool';
import { inOrder } from './in-order';
import type { Request, Surveyed } from './survey-sources';

const mostFilesPerCall = 64;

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
