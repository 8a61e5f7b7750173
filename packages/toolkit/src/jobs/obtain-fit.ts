import { LogvolError, type Fit } from '@logvol/core';
import * as v from 'valibot';
import { loadModel, loadRegistry } from '../load-model';
import type { SaveOptions } from '../saved/save-fit';
import { dataField } from './data-field';
import { modelFields, toFloats, toRegressors } from './fields';
import type { RunJobOptions } from './types';

/** The fields of a job that needs a fit: a model to estimate on the data, or a saved one to carry on over them. */
export const fitFields = { ...modelFields, data: dataField, saved: v.optional(v.unknown()) };

type FitFields = v.InferOutput<v.ObjectSchema<typeof fitFields, undefined>>;

export interface ObtainedFit extends SaveOptions {
  readonly fit: Fit;
}

async function carryOn(job: FitFields, { models }: RunJobOptions): Promise<ObtainedFit> {
  const option = job.model === undefined ? Object.keys(job.options ?? {})[0] : 'model';
  if (option !== undefined) {
    throw new LogvolError(
      'invalid-option',
      `A saved model brings its own options, so ${option} does not apply with --load. Leave it out.`,
      { option },
    );
  }
  const [{ fitOf, readSaved }, { firstLaterRow }] = await Promise.all([
    import('../saved/read-saved'),
    import('../saved/later-rows'),
  ]);
  const saved = readSaved(job.saved);
  const { series, state } = saved;
  const { dates = null, name, source } = job.data;
  if (source?.transform && series.transform && source.transform !== series.transform) {
    const message = `The model was saved on ${series.transform} returns, and these are ${source.transform}. Use --returns ${series.transform}.`;
    throw new LogvolError('invalid-option', message, { option: 'returns' });
  }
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
