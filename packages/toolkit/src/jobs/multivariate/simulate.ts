import { LogvolError } from '@logvol/core';
import { summarizeMultivariateModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { mapNamed } from '@logvol/core/internal/options';
import { correlationPaths } from './correlation-paths';
import { toRegressors } from '../fields/fields';
import { knownSystemFields, obtainSystemProcess } from './obtain-system-process';
import { parseJob } from '../fields/parse-job';
import type { MultivariateSimulateResult } from '../types/multivariate';
import { datesToDraw, persistenceWarnings, rowsToDraw, simulationFields } from '../fields/simulation';
import { toTable } from '../results/to-table';
import type { RunJobOptions } from '../types/jobs';

const schema = v.strictObject({
  command: v.literal('simulate-multivariate'),
  ...knownSystemFields,
  ...simulationFields,
  sigma: v.optional(v.boolean()),
});

export async function run(input: unknown, options: RunJobOptions): Promise<MultivariateSimulateResult> {
  const job = parseJob(schema, input);
  const process = await obtainSystemProcess(job, options);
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
