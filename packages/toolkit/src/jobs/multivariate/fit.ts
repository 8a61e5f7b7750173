import { LogvolError } from '@logvol/core';
import { summarizeFit } from '@logvol/report';
import * as v from 'valibot';
import { saveMultivariateFit } from '../../saved/multivariate/save';
import { checkPairs } from './correlation-paths';
import { obtainSystem, systemFitFields } from './obtain-system';
import { parseJob } from '../fields/parse-job';
import type { MultivariateFitResult } from '../types/multivariate';
import { systemTable } from './system-table';
import type { RunJobOptions } from '../types/jobs';
import { viewField, viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('fit-multivariate'),
  ...systemFitFields,
  table: v.optional(v.boolean()),
  view: viewField,
  pairs: v.optional(v.array(v.strictTuple([v.string(), v.string()]))),
  save: v.optional(v.boolean()),
});

export async function run(input: unknown, options: RunJobOptions): Promise<MultivariateFitResult> {
  const job = parseJob(schema, input);
  if (job.pairs !== undefined && !job.table) {
    const message = '--pairs chooses columns of the table of rows. Add --output FILE, or leave it out.';
    throw new LogvolError('invalid-option', message, { option: 'pairs' });
  }
  checkPairs(job.pairs ?? [], Object.keys(job.data.returns));
  options.onProgress?.({ done: 0, total: 1 });
  const { fit, source, restoredFrom, beforeLast, onSaving = [] } = await obtainSystem(job, options);
  const found = summarizeFit(fit, { source, restoredFrom: restoredFrom?.[fit.names[0]] });
  const summary = job.save ? { ...found, warnings: [...found.warnings, ...onSaving] } : found;
  const result = {
    ...summary,
    ...(await viewIfAsked(job, (views, own) => views.viewOfFit(fit, { ...own, summary }))),
    ...(job.save && { saved: saveMultivariateFit(fit, { source, restoredFrom, beforeLast }) }),
    ...(job.table && { table: systemTable(fit, job.pairs) }),
  };
  options.onProgress?.({ done: 1, total: 1 });
  return result;
}
