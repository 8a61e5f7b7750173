import type { Fit, Warning } from '@logvol/core';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { fitBeforeLast } from '../../saved/before-last';
import { refuseWithLoad } from '../../saved/load-checks';
import type { SaveOptions } from '../../saved/univariate/save';
import { dataField } from '../fields/data-field';
import { modelFields, toFloats } from '../fields/fields';
import { rowsOf } from '../fields/rows-of';
import type { RunJobOptions } from '../types/jobs';

/** The fields of a job that needs a fit: a model to estimate on the data, or a saved one to carry on over them. */
export const fitFields = { ...modelFields, data: dataField, saved: v.optional(v.unknown()) };

type FitFields = v.InferOutput<v.ObjectSchema<typeof fitFields, undefined>>;

export interface ObtainedFit extends SaveOptions {
  readonly fit: Fit;
  /** The warnings that hold only if the fit is saved. */
  readonly onSaving?: readonly Warning[];
}

export async function obtainFit(job: FitFields, options: RunJobOptions): Promise<ObtainedFit> {
  if (job.saved !== undefined) {
    refuseWithLoad(job.model === undefined ? Object.keys(job.options ?? {})[0] : 'model');
    return (await import('../../saved/univariate/carry-on')).carryOn(job.saved, job.data, options.models);
  }
  const { returns, name, source } = job.data;
  const model = await loadModel(job.model, job.options, options);
  const rows = rowsOf(job.data);
  const fit = model.fit(toFloats(returns, 'returns'), { ...rows, name });
  return { fit, name, source, beforeLast: () => fitBeforeLast(fit, rows) };
}
