import type { Fit } from '@logvol/core';
import * as v from 'valibot';
import { loadModel, loadRegistry } from '../../models/load-model';
import { refuseWithLoad, requireSameReturns } from '../../saved/load-checks';
import type { SaveOptions } from '../../saved/univariate/save';
import { dataField } from '../fields/data-field';
import { modelFields, toFloats, toRegressors } from '../fields/fields';
import type { RunJobOptions } from '../types/jobs';

/** The fields of a job that needs a fit: a model to estimate on the data, or a saved one to carry on over them. */
export const fitFields = { ...modelFields, data: dataField, saved: v.optional(v.unknown()) };

type FitFields = v.InferOutput<v.ObjectSchema<typeof fitFields, undefined>>;

export interface ObtainedFit extends SaveOptions {
  readonly fit: Fit;
}

async function carryOn(job: FitFields, { models }: RunJobOptions): Promise<ObtainedFit> {
  refuseWithLoad(job.model === undefined ? Object.keys(job.options ?? {})[0] : 'model');
  const [{ fitOf, readSavedUnivariate }, { firstLaterRow }] = await Promise.all([
    import('../../saved/univariate/read'),
    import('../../saved/later-rows'),
  ]);
  const saved = readSavedUnivariate(job.saved);
  const { series, state } = saved;
  const { dates = null, name, source } = job.data;
  requireSameReturns(series, source);
  const returns = toFloats(job.data.returns, 'returns');
  const { row, warnings } = firstLaterRow(series, state, returns, dates);
  const x = Object.fromEntries(
    Object.entries(toRegressors(job.data.x)).map(([column, values]) => [column, values.subarray(row)]),
  );
  const restored = fitOf(saved, await loadRegistry(saved.model.id, models));
  const fit = restored.update(returns.subarray(row), { dates: dates?.slice(row), x });
  return { fit: { ...fit, warnings: [...warnings, ...fit.warnings] }, name, source, restoredFrom: series };
}

export async function obtainFit(job: FitFields, options: RunJobOptions): Promise<ObtainedFit> {
  if (job.saved !== undefined) return carryOn(job, options);
  const { returns, dates, x, name, source } = job.data;
  const model = await loadModel(job.model, job.options, options);
  const fit = model.fit(toFloats(returns, 'returns'), {
    dates: dates ?? undefined,
    x: toRegressors(x),
    name,
  });
  return { fit, name, source };
}
