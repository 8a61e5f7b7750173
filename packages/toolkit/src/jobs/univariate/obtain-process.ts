import type { Process, State } from '@logvol/core';
import { chooseModel, loadRegistry } from '../../models/load-model';
import { optionsFromParams } from '../../models/options-from-params';
import { refuseWithLoad } from '../../saved/load-checks';
import { requireParams } from '../fields/simulation';
import type { RunJobOptions, SimulateJob } from '../types/jobs';

/** The process of a job's parameters, or its saved model with that model's state. */
export async function obtainProcess(
  job: Pick<SimulateJob, 'model' | 'options' | 'params'> & { readonly saved?: unknown },
  { models = {} }: RunJobOptions,
): Promise<Process & { readonly state?: State }> {
  const { options = {} } = job;
  if (job.saved !== undefined) {
    refuseWithLoad(job.params ? 'params' : job.model === undefined ? Object.keys(options)[0] : 'model');
    const { fitOf, readSavedUnivariate } = await import('../../saved/univariate/read');
    const saved = readSavedUnivariate(job.saved);
    return fitOf(saved, await loadRegistry(saved.model.id, models));
  }
  const params = requireParams(job.params);
  const chosen = await chooseModel(job, models);
  return chosen.make(optionsFromParams(chosen, params)).withParams(params);
}
