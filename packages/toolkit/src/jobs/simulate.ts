import { LogvolError, type Process, type Warning } from '@logvol/core';
import { summarizeModel } from '@logvol/report';
import * as v from 'valibot';
import { modelById, defaultModel } from '../model-by-id';
import { optionsFromParams } from '../options-from-params';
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

export function run(input: unknown, { models = {}, onProgress }: RunJobOptions): SimulateResult {
  const job = parseJob(schema, input);
  const { model: id = defaultModel, options = {}, params, seed, zeroShare } = job;
  const length = checkLength(job.length ?? job.dates?.length ?? 1000);
  const dates = job.dates ?? undefined;

  // What the parameter names of a user's model mean is not ours to guess.
  const settled = Object.hasOwn(models, id) ? options : optionsFromParams(params, options);
  const process = modelById(id, settled, { models }).withParams(params);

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
    table: toTable(path.dates, { return: path.returns, sigma: path.sigma }),
  };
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
