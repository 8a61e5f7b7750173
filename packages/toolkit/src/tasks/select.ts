import type { Model } from '@logvol/core';
import { summarizeSelection } from '@logvol/report';
import { select } from '@logvol/selection';
import { selectOptions } from '@logvol/selection/internal';
import { oneSeries } from '../jobs/one-series';
import { originOf, type Subject } from '../jobs/subject';
import { flagField, readJob, viewField, viewIfAsked, type Runner, type TaskDescriptor } from '../jobs/task';
import type { SelectJob } from '../jobs/types/select';
import { generalOptions } from '../models/general-options';

export const descriptor = {
  summary: 'Search a general log-ARCH-X model for the terms that matter',
  options: selectOptions,
  several: {},
} satisfies TaskDescriptor;

const fields = { table: flagField, save: flagField, view: viewField };

export function selectRunner(subject: Subject): Runner {
  return async (input, { models, onProgress, signal }) => {
    const settings = readJob(input, { ...subject.fitFields, ...fields }, descriptor.options);
    const job = input as SelectJob;
    const { model, returns, rows, obtained } = await subject.problem(job, models, generalOptions);
    const selection = await select(model as Model, returns as Float64Array, {
      ...settings,
      ...rows,
      onProgress,
      signal,
    });
    const summary = summarizeSelection(selection, originOf(job.data));
    return {
      ...summary,
      ...(await viewIfAsked(job, (views, own) => views.viewOfSelection(selection, { ...own, summary }))),
      ...(job.save && { saved: obtained(selection.fit).save() }),
      ...(job.table && { table: subject.table(selection.fit, job) }),
    };
  };
}

export const run = selectRunner(oneSeries);
