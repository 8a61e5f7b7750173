import { summarizeMultivariateTheory } from '@logvol/report';
import * as v from 'valibot';
import { knownSystemFields, obtainSystemProcess } from './obtain-system-process';
import { parseJob } from './parse-job';
import { theoryFields } from './theory-fields';
import type { MultivariateTheoryResult } from './theory-types';
import type { RunJobOptions } from './types';

const schema = v.strictObject({
  command: v.literal('theory-multivariate'),
  ...knownSystemFields,
  ...theoryFields,
});

export async function run(input: unknown, options: RunJobOptions): Promise<MultivariateTheoryResult> {
  const job = parseJob(schema, input);
  const process = await obtainSystemProcess(job, options);
  options.onProgress?.({ done: 0, total: 1 });
  const summary = summarizeMultivariateTheory(process, { lags: job.lags, seed: job.seed });
  options.onProgress?.({ done: 1, total: 1 });
  return summary;
}
