import type { Fit } from '@logvol/core';
import { option } from '@logvol/core/internal/options';
import { testFit } from '@logvol/inference';
import { testOptions } from '@logvol/inference/internal';
import { sourceOf, summarizeModel } from '@logvol/report/internal';
import { rowsOf } from '../jobs/fields/rows-of';
import { oneSeries } from '../jobs/one-series';
import { obtainFit } from '../jobs/subject';
import { readJob, viewField, viewIfAsked, type TaskDescriptor } from '../jobs/task';
import type { RunJobOptions } from '../jobs/types/run';
import type { TestJob, TestJobResult } from '../jobs/types/test';
import { chooseModel } from '../models/load-model';
import { takeOffers } from '../models/model-inputs';

export const descriptor = {
  summary: 'Test a fit: no ARCH, stability, restrictions, and against another model',
  options: {
    restrict: testOptions.restrict,
    against: option.text({
      group: 'Tests',
      label: 'Other model',
      help: 'a larger or a smaller model for the likelihood-ratio test',
      placeholder: 'SPEC',
      example: 'gjr',
    }),
    lags: testOptions.lags,
  },
} satisfies TaskDescriptor;

const fields = { ...oneSeries.fitFields, view: viewField };

export async function run(
  input: unknown,
  { models, onProgress, onWork }: RunJobOptions,
): Promise<TestJobResult> {
  const { against, ...settings } = readJob(input, fields, descriptor.options);
  const job = input as TestJob;
  const { name = null, source } = job.data;
  const entry = against === undefined ? undefined : { model: against };
  const other = entry && (await chooseModel(await takeOffers(entry, job.data, models), models)).make();
  onProgress?.({ done: 0, total: 1 });
  const fit = (await obtainFit(oneSeries, job, models, onWork)).fit as Fit;
  const found = testFit(fit, { ...settings, against: other, x: rowsOf(job.data).x });
  const result = {
    ...found,
    model: summarizeModel(fit.model),
    name,
    source: sourceOf(source),
    warnings: [...(source?.warnings ?? []), ...found.warnings],
  };
  onProgress?.({ done: 1, total: 1 });
  return { ...result, ...(await viewIfAsked(job, (views) => views.viewOfTests(result))) };
}
