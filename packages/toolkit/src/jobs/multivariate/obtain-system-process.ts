import { multivariate, type MultivariateProcess, type MultivariateState } from '@logvol/multivariate';
import * as v from 'valibot';
import { refuseWithLoad } from '../../saved/load-checks';
import { systemFromParams } from '../../models/system-from-params';
import { paramsField } from '../fields/fields';
import { requireParams } from '../fields/simulation';
import { bySeries, checkMargins, refuseBesideSaved, systemFields, systemOptions } from './system-fields';
import type { RunJobOptions } from '../types/jobs';

const correlationField = v.strictObject({
  a: v.optional(v.number()),
  b: v.optional(v.number()),
  target: v.optional(v.array(v.array(v.number()))),
});

/** The fields of a job that gives a system by its parameters, or as a saved one. */
export const knownSystemFields = {
  ...v.omit(v.object(systemFields), ['composite']).entries,
  params: v.optional(
    v.strictObject({
      equations: bySeries(paramsField, 'finite numbers by name'),
      correlation: v.optional(correlationField),
    }),
  ),
  saved: v.optional(v.unknown()),
};

export async function obtainSystemProcess(
  job: v.InferOutput<v.ObjectSchema<typeof knownSystemFields, undefined>>,
  options: RunJobOptions,
): Promise<MultivariateProcess & { readonly state?: MultivariateState }> {
  if (job.saved !== undefined) {
    refuseWithLoad(job.params && 'params');
    refuseBesideSaved(job);
    const { multivariateFitOf, readSavedMultivariate } = await import('../../saved/multivariate/restore');
    return multivariateFitOf(readSavedMultivariate(job.saved), options.models);
  }
  const params = requireParams(job.params);
  checkMargins(job, Object.keys(params.equations));
  const { system, equations } = await systemFromParams(job, params, options.models);
  const model = multivariate(await systemOptions(system, Object.keys(equations), options));
  return model.withParams({ equations, correlation: params.correlation });
}
