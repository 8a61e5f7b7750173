import { modulesOf, pluginsOf } from '../plugins/load-plugins';
import { openPool } from '../pool';
import { readBatchOptions, readInputs } from './arguments';
import { callsOnRunner, callsOnThreads } from './chunk-calls';
import { countSuspect } from './count-suspect';
import { inOrder } from './in-order';
import { headerOf } from './line';
import { makePlan } from './plan';
import { planAsBegun } from './plan-as-begun';
import { checkOutput, openResults, type Results } from './results';
import { recordOf, recordPath } from './run-record';
import { sourcesOf } from './sources';
import { survey } from './survey';
import type { BatchInput, BatchOptions, BatchSummary } from './types';

/**
 * Runs a task on every series of the inputs for each model, and writes one line for each, in the order of the input.
 * A series that fails has a line too. This rejects for bad options, an output that cannot be written, a runner that
 * fails, or an abort; `resume` then carries on from the lines that were written.
 */
export async function runBatch(
  input: BatchInput | readonly BatchInput[],
  given: BatchOptions,
): Promise<BatchSummary> {
  const inputs = readInputs(input);
  const options = readBatchOptions(given);
  const { output, runner, signal, onProgress } = options;
  checkOutput(options);
  const plugins = await pluginsOf(modulesOf(options.plugins));
  const plan = planAsBegun(await makePlan(options, plugins), options);
  const sources = sourcesOf(inputs, typeof output === 'string' ? [output, recordPath(output)] : []);
  const pool = openPool({ threads: options.threads ?? (runner && 1), plugins: options.plugins });
  let results: Results | undefined;
  try {
    const files = await survey(pool, { plan, sources }, signal);
    const total = files.reduce((sum, { jobs }) => sum + jobs, 0);
    results = await openResults(options, { record: recordOf(plan, files), header: headerOf(plan), total });
    const { counts, done: resumed } = results;
    const work = { plan, files, done: resumed, total };
    const calls = runner ? callsOnRunner(work, pool, runner, plugins.versions) : callsOnThreads(work, pool);

    let { done, suspect = 0 } = results;
    onProgress?.({ done, total });
    for await (const { text, statuses } of inOrder(calls, () => runner?.width ?? 2 * pool.threads, signal)) {
      await results.write(text);
      for (const status of statuses) counts[status]++;
      suspect += countSuspect(text);
      done += statuses.length;
      onProgress?.({ done, total });
    }
    return { total, resumed, counts, ...(suspect > 0 && { suspect }) };
  } finally {
    await pool.close();
    results?.close();
  }
}
