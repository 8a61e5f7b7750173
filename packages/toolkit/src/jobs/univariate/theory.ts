import { summarizeTheory } from '@logvol/report';
import * as v from 'valibot';
import { modelFields, paramsField } from '../fields/fields';
import { obtainProcess } from './obtain-process';
import { parseJob } from '../fields/parse-job';
import { theoryFields } from '../fields/theory-fields';
import type { TheoryResult } from '../types/theory';
import type { RunJobOptions } from '../types/jobs';
import { viewField, viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('theory'),
  ...modelFields,
  ...theoryFields,
  params: v.optional(paramsField),
  view: viewField,
});

export async function run(input: unknown, options: RunJobOptions): Promise<TheoryResult> {
  const job = parseJob(schema, input);
  const process = await obtainProcess(job, options);
  options.onProgress?.({ done: 0, total: 1 });
  const summary = summarizeTheory(process, { lags: job.lags, seed: job.seed });
  options.onProgress?.({ done: 1, total: 1 });
  return { ...summary, ...(await viewIfAsked(job, (views) => views.viewOfTheory(process, { summary }))) };
}
