import type { Process } from '@logvol/core';
import { propertyOptions } from '@logvol/core/internal/process';
import { summarizeTheory } from '@logvol/report';
import { unconvergedWarnings } from '../jobs/fields/simulation';
import { oneSeries } from '../jobs/one-series';
import { obtainProcess, savedField, type Subject } from '../jobs/subject';
import { readJob, viewField, viewIfAsked, type Runner, type TaskDescriptor } from '../jobs/task';
import type { TheoryJob } from '../jobs/types/theory';

export const descriptor = {
  summary: 'Show the stationarity, moments and shock responses of a model with known parameters',
  options: propertyOptions,
  several: {},
} satisfies TaskDescriptor;

export function theoryRunner(subject: Subject): Runner {
  return async (input, { models, onProgress }) => {
    const settings = readJob(input, { ...subject.processFields, saved: savedField }, descriptor.options);
    const job = input as TheoryJob;
    const process = (await obtainProcess(subject, job, models)) as Process;
    onProgress?.({ done: 0, total: 1 });
    const found = summarizeTheory(process, settings);
    const summary = { ...found, warnings: [...unconvergedWarnings(process), ...found.warnings] };
    onProgress?.({ done: 1, total: 1 });
    return { ...summary, ...(await viewIfAsked(job, (views) => views.viewOfTheory(process, { summary }))) };
  };
}

/** Only the theory of one series has a view. */
export const run = theoryRunner({
  ...oneSeries,
  processFields: { ...oneSeries.processFields, view: viewField },
});
