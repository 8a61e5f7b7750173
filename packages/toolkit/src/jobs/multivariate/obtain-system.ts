import { LogvolError, type Warning } from '@logvol/core';
import { multivariate, type MultivariateFit } from '@logvol/multivariate';
import * as v from 'valibot';
import type { SaveMultivariateOptions } from '../../saved/multivariate/save';
import { systemBeforeLast } from '../../saved/multivariate/before-last';
import { rowsOf } from '../fields/rows-of';
import type { MultivariateFitJob } from '../types/multivariate';
import {
  refuseBesideSaved,
  multivariateDataField,
  systemFields,
  systemOptions,
  toSeries,
} from './system-fields';
import type { RunJobOptions } from '../types/jobs';

/** The fields of a job that needs a fit of several series. */
export const systemFitFields = {
  ...systemFields,
  data: multivariateDataField,
  saved: v.optional(v.unknown()),
};

export interface ObtainedSystem extends SaveMultivariateOptions {
  readonly fit: MultivariateFit;
  /** The warnings that hold only if the fit is saved. */
  readonly onSaving?: readonly Warning[];
}

export function checkErrorCorrection({
  errorCorrection,
  data,
}: Pick<MultivariateFitJob, 'errorCorrection' | 'data'>): void {
  if (errorCorrection !== undefined && data.source?.transform === 'simple') {
    const message =
      '--error-correction needs returns that add up to a price, and simple ones do not. Use --returns log, diff or asinh.';
    throw new LogvolError('invalid-option', message, { option: 'errorCorrection' });
  }
}

/** The system estimated on the job's data, or the saved one carried on over them. */
export async function obtainSystem(
  job: v.InferOutput<v.ObjectSchema<typeof systemFitFields, undefined>>,
  options: RunJobOptions,
): Promise<ObtainedSystem> {
  const { data, saved } = job;
  if (saved !== undefined) {
    refuseBesideSaved(job);
    return (await import('../../saved/multivariate/carry-on')).carryOnMultivariate(
      saved,
      data,
      options.models,
    );
  }
  checkErrorCorrection(job);
  const model = multivariate(await systemOptions(job, Object.keys(data.returns), options));
  const rows = rowsOf(data);
  const fit = model.fit(toSeries(data), rows);
  return { fit, source: data.source, beforeLast: () => systemBeforeLast(fit, rows) };
}
