import { summarizeFit } from '@logvol/report';
import * as v from 'valibot';
import { loadModel } from '../load-model';
import { dataField } from './data-field';
import { modelFields, toFloats, toRegressors } from './fields';
import { parseJob } from './parse-job';
import { toTable } from './to-table';
import type { FitResult, RunJobOptions } from './types';

const schema = v.strictObject({
  command: v.literal('fit'),
  ...modelFields,
  data: dataField,
  table: v.optional(v.boolean()),
});

export async function run(input: unknown, { models, onProgress }: RunJobOptions): Promise<FitResult> {
  const job = parseJob(schema, input);
  const { returns, dates, x, name, source } = job.data;
  const model = await loadModel(job.model, job.options, { models });

  onProgress?.({ done: 0, total: 1 });
  const fit = model.fit(toFloats(returns, 'returns'), {
    dates: dates ?? undefined,
    x: toRegressors(x),
    name,
  });
  const summary = summarizeFit(fit, { name, source });
  onProgress?.({ done: 1, total: 1 });

  if (!job.table) return summary;
  const paths: Record<string, Float64Array> =
    model.series === 'levels'
      ? { x: fit.returns, psi: fit.mean, ratio: fit.z.map((z) => z * z) }
      : { return: fit.returns, mean: fit.mean, sigma: fit.sigma, residual: fit.residuals, z: fit.z };
  return { ...summary, table: toTable(fit.dates, paths) };
}
