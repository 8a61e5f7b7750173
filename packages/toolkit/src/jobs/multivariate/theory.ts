import { summarizeTheory } from '@logvol/report';
import * as v from 'valibot';
import { knownSystemFields, obtainSystemProcess } from './obtain-system-process';
import { parseJob } from '../fields/parse-job';
import { theoryFields } from '../fields/theory-fields';
import type { MultivariateTheoryResult } from '../types/theory';
import type { RunJobOptions } from '../types/jobs';

const schema = v.strictObject({
  command: v.literal('theory-multivariate'),
  ...knownSystemFields,
  ...theoryFields,
});

export async function run(input: unknown, options: RunJobOptions): Promise<MultivariateTheoryResult> {
  const job = parseJob(schema, input);
  const process = await obtainSystemProcess(job, options);
  options.onProgress?.({ done: 0, total: 1 });
  const summary = summarizeTheory(process, { lags: job.lags, seed: job.seed });
  options.onProgress?.({ done: 1, total: 1 });
  return summary;
}
