import { LogvolError, type Path, type Process } from '@logvol/core';
import { summarizeModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { modelFields, paramsField, toRegressors } from '../fields/fields';
import { obtainProcess } from './obtain-process';
import { parseJob } from '../fields/parse-job';
import { datesToDraw, persistenceWarnings, rowsToDraw, simulationFields } from '../fields/simulation';
import { toTable } from '../results/to-table';
import type { RunJobOptions, SimulateResult } from '../types/jobs';

const schema = v.strictObject({
  command: v.literal('simulate'),
  ...modelFields,
  ...simulationFields,
  params: v.optional(paramsField),
});

export async function run(input: unknown, options: RunJobOptions): Promise<SimulateResult> {
  const job = parseJob(schema, input);
  const { seed, zeroShare } = job;
  const length = rowsToDraw(job);
  const process = await obtainProcess(job, options);
  const { state } = process;
  const dates = datesToDraw(job, length, state);

  options.onProgress?.({ done: 0, total: 1 });
  const path = process.simulate({ length, seed, zeroShare, state, dates, x: toRegressors(job.x) });
  options.onProgress?.({ done: 1, total: 1 });

  return {
    model: summarizeModel(process.model),
    params: process.params,
    length,
    seed,
    zeroShare,
    warnings: persistenceWarnings(process),
    table: toTable(path.dates, columnsOf(process, path)),
  };
}

function columnsOf({ model }: Process, path: Path): Record<string, Float64Array> {
  if (model.series !== 'levels') return { return: path.returns, sigma: path.sigma };
  const columns = { x: path.returns, psi: path.mean };
  const { direction } = model.options as { direction?: string };
  if (direction === undefined) return columns;
  if (['date', ...Object.keys(columns)].includes(direction)) {
    const message = `--direction "${direction}" is the name of another column of the result. Choose another.`;
    throw new LogvolError('invalid-option', message, { option: 'direction' });
  }
  return { ...columns, [direction]: path.z.map((z) => (z < 0 ? -1 : 1)) };
}
