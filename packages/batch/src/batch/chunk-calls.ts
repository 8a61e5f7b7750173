import { LogvolError } from '@logvol/core';
import type { Job } from '@logvol/toolkit';
import type { Failure } from '../outcome';
import type { Pool } from '../pool';
import type { ModelVersions, Outcome, Runner } from '../runner';
import type { Span } from './read-jobs';
import { runJobs, type Lines } from './run-chunk';
import type { Surveyed } from './survey-sources';
import type { Plan } from './types';

/** The jobs of `files` after the first `done`. */
export interface Work {
  readonly plan: Plan;
  readonly files: readonly Surveyed[];
  readonly done: number;
  readonly total: number;
}

/** Long enough to hide the cost of a call, and short enough that the threads end together. */
const millisecondsPerChunk = 50;
const mostJobsPerChunk = 32;

/** Runs of consecutive jobs. `sizeFor` is told how many are left, and asked anew for each run. */
function* chunks({ files, done, total }: Work, sizeFor: (left: number) => number): Generator<Span[]> {
  let [file, offset] = [0, 0];
  for (let next = done; next < total;) {
    const end = Math.min(total, next + sizeFor(total - next));
    const spans: Span[] = [];
    while (next < end) {
      while (offset + files[file].jobs <= next) offset += files[file++].jobs;
      const to = Math.min(end - offset, files[file].jobs);
      spans.push({ source: files[file], from: next - offset, to, offset });
      next = offset + to;
    }
    yield spans;
  }
}

function unlessFailed<Value extends object>(answer: Value | Failure): Value {
  if (!('error' in answer)) return answer;
  throw new LogvolError(answer.error.code === 'bad-plugin' ? 'bad-plugin' : 'unreadable-file', answer.error);
}

/** Chunks of as many jobs as have lately taken `millisecondsPerChunk`. No result depends on where they are cut. */
export function* callsOnThreads(work: Work, pool: Pool): Generator<Promise<Lines>> {
  let size = 1;
  for (const spans of chunks(work, (left) => Math.min(size, Math.ceil(left / (4 * pool.threads))))) {
    yield pool.call('runChunk', { plan: work.plan, spans, modules: pool.modules }).then((answer) => {
      const { milliseconds, ...lines } = unlessFailed(answer);
      const fitting = Math.floor((millisecondsPerChunk * lines.statuses.length) / milliseconds);
      size = Math.max(1, Math.min(fitting, size + 2, mostJobsPerChunk));
      return lines;
    });
  }
}

/** One job a call: a thread reads its series, and the runner gets the data. */
export function* callsOnRunner(
  work: Work,
  pool: Pool,
  runner: Runner,
  expected: ModelVersions,
): Generator<Promise<Lines>> {
  const { plan } = work;
  async function run<J extends Job>(job: J): Promise<Outcome<J>> {
    const outcome = await runner.run(job, expected);
    // That is no fault of the series, and a failed line would stay when the batch is resumed.
    if ('error' in outcome && outcome.error.code === 'missing-plugin')
      throw new LogvolError('missing-plugin', outcome.error);
    return outcome;
  }
  for (const spans of chunks(work, () => 1)) {
    yield pool.call('readJobs', { plan, spans }).then((jobs) => runJobs(plan, unlessFailed(jobs), run));
  }
}
