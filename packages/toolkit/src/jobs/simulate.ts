import { LogvolError, type Path, type Process, type Warning } from '@logvol/core';
import { summarizeModel } from '@logvol/report';
import * as v from 'valibot';
import { loadModel } from '../load-model';
import { optionsFromParams } from '../options-from-params';
import { defaultModel } from '../registry';
import { modelFields, paramsField, rowFields, toRegressors } from './fields';
import { parseJob } from './parse-job';
import { toTable } from './to-table';
import type { RunJobOptions, SimulateResult } from './types';

const mostRows = 10_000_000;

const wholeNumber = v.pipe(v.number(), v.safeInteger('a whole number'));

const schema = v.strictObject({
  command: v.literal('simulate'),
  ...modelFields,
  ...rowFields,
  params: paramsField,
  length: v.optional(wholeNumber),
  seed: v.optional(wholeNumber, 1),
  zeroShare: v.optional(v.number(), 0),
});

export async function run(
  input: unknown,
  { models = {}, onProgress }: RunJobOptions,
): Promise<SimulateResult> {
  const job = parseJob(schema, input);
  const { model: id = defaultModel, options = {}, params, seed, zeroShare } = job;
  const length = checkLength(job.length ?? job.dates?.length ?? 1000);
  const dates = job.dates ?? undefined;

  // What the parameter names of a user's model mean is not ours to guess.
  const settled = Object.hasOwn(models, id) ? options : optionsFromParams(id, params, options);
  const process = (await loadModel(id, settled, { models })).withParams(params);

  onProgress?.({ done: 0, total: 1 });
  const path = process.simulate({ length, seed, zeroShare, dates, x: toRegressors(job.x) });
  onProgress?.({ done: 1, total: 1 });

  return {
    model: summarizeModel(process.model),
    params: process.params,
    length,
    seed,
    zeroShare,
    warnings: warningsOf(process),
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

function checkLength(length: number): number {
  if (length >= 1 && length <= mostRows) return length;
  const message = `--length must be from 1 to ${mostRows}, not ${length}.`;
  throw new LogvolError(length < 1 ? 'invalid-option' : 'too-large', message, { option: 'length' });
}

function warningsOf({ persistence }: Process): Warning[] {
  if (persistence === null || Math.abs(persistence) < 1) return [];
  const message = `The persistence is ${persistence.toFixed(4)}, so shocks never fade and the volatility has no long-run level.`;
  return [{ code: 'nonstationary', message }];
}
