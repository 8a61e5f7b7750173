import { openSource } from './open-source';
import type { Source } from './sources';
import type { Plan } from './types';

/** What is known of a file before any job runs. */
export interface Surveyed extends Source {
  readonly digest: string;
  readonly jobs: number;
}

export interface Request {
  readonly plan: Plan;
  readonly sources: readonly Source[];
}

/** Runs on a thread. */
export async function surveySources({ plan, sources }: Request): Promise<Surveyed[]> {
  const found: Surveyed[] = [];
  for (const source of sources) {
    const { digest, series } = await openSource(source, plan);
    found.push({ ...source, digest, jobs: series.length * plan.models.length });
  }
  return found;
}
