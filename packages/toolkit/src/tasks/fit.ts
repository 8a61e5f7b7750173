import type { Fit } from '@logvol/core';
import { summarizeFit } from '@logvol/report';
import { oneSeries } from '../jobs/one-series';
import { obtainFit, originOf, savedField, type Subject } from '../jobs/subject';
import { flagField, readJob, viewField, viewIfAsked, type Runner, type TaskDescriptor } from '../jobs/task';
import type { FitJob } from '../jobs/types/jobs';

export const descriptor = {
  summary: 'Fit a volatility model to a file of prices or returns',
  options: {},
  several: {},
} satisfies TaskDescriptor;

const fields = { saved: savedField, table: flagField, save: flagField, view: viewField };

/** `check` refuses what else is wrong with a job, before any work is done. */
export function fitRunner<Job>(subject: Subject, check?: (job: Job) => void): Runner {
  return async (input, { models, onProgress, onWork }) => {
    readJob(input, { ...subject.fitFields, ...fields }, descriptor.options);
    const job = input as FitJob;
    check?.(input as Job);
    onProgress?.({ done: 0, total: 1 });
    const { fit, restoredFrom, save, onSaving = [] } = await obtainFit(subject, job, models, onWork);
    const found = summarizeFit(fit as Fit, { ...originOf(job.data), restoredFrom });
    const summary = job.save ? { ...found, warnings: [...found.warnings, ...onSaving] } : found;
    const result = {
      ...summary,
      ...(job.save && { saved: save() }),
      ...(job.table && { table: subject.table(fit, job) }),
      ...(await viewIfAsked(job, (views, own) => views.viewOfFit(fit as Fit, { ...own, summary }))),
    };
    onProgress?.({ done: 1, total: 1 });
    return result;
  };
}

export const run = fitRunner(oneSeries);
