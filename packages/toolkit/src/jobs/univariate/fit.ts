import { summarizeFit } from '@logvol/report';
import * as v from 'valibot';
import { saveUnivariateFit } from '../../saved/univariate/save';
import { fitPaths } from '../results/fit-paths';
import { fitFields, obtainFit } from './obtain-fit';
import { parseJob } from '../fields/parse-job';
import { toTable } from '../results/to-table';
import type { FitResult, RunJobOptions } from '../types/jobs';
import { viewField, viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('fit'),
  ...fitFields,
  table: v.optional(v.boolean()),
  save: v.optional(v.boolean()),
  view: viewField,
});

export async function run(input: unknown, options: RunJobOptions): Promise<FitResult> {
  const job = parseJob(schema, input);
  options.onProgress?.({ done: 0, total: 1 });
  const { fit, beforeLast, onSaving = [], ...origin } = await obtainFit(job, options);
  const found = summarizeFit(fit, origin);
  const summary = job.save ? { ...found, warnings: [...found.warnings, ...onSaving] } : found;
  const result = {
    ...summary,
    ...(job.save && { saved: saveUnivariateFit(fit, { ...origin, beforeLast }) }),
    ...(job.table && { table: toTable(fit.dates, fitPaths(fit)) }),
    ...(await viewIfAsked(job, (views, own) => views.viewOfFit(fit, { ...own, summary }))),
  };
  options.onProgress?.({ done: 1, total: 1 });
  return result;
}
