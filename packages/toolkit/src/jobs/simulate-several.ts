import { LogvolError } from '@logvol/core';
import { multivariate, type MultivariateProcess, type MultivariateState } from '@logvol/multivariate';
import { summarizeMultivariateModel } from '@logvol/report';
import * as v from 'valibot';
import { mapNamed } from '../map-named';
import { refuseWithLoad } from '../saved/load-checks';
import { systemFromParams } from '../system-from-params';
import { correlationPaths } from './correlation-paths';
import { paramsField, toRegressors } from './fields';
import { parseJob } from './parse-job';
import type { SimulateSeveralResult } from './several-types';
import { datesToDraw, persistenceWarnings, requireParams, rowsToDraw, simulationFields } from './simulation';
import { bySeries, checkMargins, refuseBesideSaved, systemFields, systemOptions } from './system-fields';
import { toTable } from './to-table';
import type { RunJobOptions } from './types';

const correlationField = v.strictObject({
  a: v.optional(v.number()),
  b: v.optional(v.number()),
  target: v.optional(v.array(v.array(v.number()))),
});

const schema = v.strictObject({
  command: v.literal('simulate-several'),
  ...v.omit(v.object(systemFields), ['composite']).entries,
  ...simulationFields,
  params: v.optional(
    v.strictObject({
      equations: bySeries(paramsField, 'finite numbers by name'),
      correlation: v.optional(correlationField),
    }),
  ),
  sigma: v.optional(v.boolean()),
});

async function processOf(
  job: v.InferOutput<typeof schema>,
  options: RunJobOptions,
): Promise<MultivariateProcess & { readonly state?: MultivariateState }> {
  if (job.saved !== undefined) {
    refuseWithLoad(job.params && 'params');
    refuseBesideSaved(job);
    return (await import('../saved/restore-multivariate')).restoreMultivariate(job.saved, options);
  }
  const params = requireParams(job.params);
  checkMargins(job, Object.keys(params.equations));
  const { system, equations } = systemFromParams(job, params, options.models);
  const model = multivariate(await systemOptions(system, Object.keys(equations), options));
  return model.withParams({ equations, correlation: params.correlation });
}

export async function run(input: unknown, options: RunJobOptions): Promise<SimulateSeveralResult> {
  const job = parseJob(schema, input);
  const process = await processOf(job, options);
  const { names, state, equations, correlation } = process;
  const { seed, zeroShare } = job;
  const length = rowsToDraw(job, names.length);
  const dates = datesToDraw(job, length, state?.margins[names[0]]);
  if (dates && names.includes('date')) {
    const message = 'A series is called "date", as the column of the dates is. Give it another name.';
    throw new LogvolError('invalid-option', message, { option: 'series' });
  }

  options.onProgress?.({ done: 0, total: 1 });
  const path = process.simulate({ length, seed, zeroShare, state, dates, x: toRegressors(job.x) });
  options.onProgress?.({ done: 1, total: 1 });

  const scales = names.map((name): [string, Float64Array] =>
    equations[name].model.series === 'levels'
      ? [`psi[${name}]`, path.equations[name].mean]
      : [`sigma[${name}]`, path.equations[name].sigma],
  );
  return {
    model: summarizeMultivariateModel(process),
    names,
    params: {
      equations: mapNamed(equations, ({ params }) => params),
      correlation: { ...correlation.params, target: correlation.target },
    },
    ...{ length, seed, zeroShare },
    warnings: persistenceWarnings(process),
    table: toTable(path.dates, {
      ...mapNamed(path.equations, ({ returns }) => returns),
      ...(job.sigma && { ...Object.fromEntries(scales), ...correlationPaths(path.correlation, names) }),
    }),
  };
}
