import type { Fit, Model } from '@logvol/core';
import * as v from 'valibot';
import { chooseModel, loadRegistry, type ChosenModel } from '../models/load-model';
import { takeOffers } from '../models/model-inputs';
import { optionsFromParams } from '../models/options-from-params';
import { fitBeforeLast } from '../saved/before-last';
import { saveUnivariateFit } from '../saved/univariate/save';
import { dataField } from './fields/data-field';
import { modelFields, paramsField, toFloats } from './fields/fields';
import { rowsOf } from './fields/rows-of';
import { fitPaths } from './results/fit-paths';
import { toTable } from './results/to-table';
import { originOf, type Subject } from './subject';
import type { FitJob, SimulateJob } from './types/jobs';
import { holidayWarnings } from './results/holiday-warnings';

/** A model is immutable, so jobs that follow one another with the same choice, as in a batch, share one. */
const recentModels = new Map<string, Model>();
const MOST_RECENT_MODELS = 16;

function builtInModel({ model: id, options, make }: ChosenModel): Model {
  // Only plain values are told apart by their JSON.
  if (
    !Object.values(options).every(
      (value) => Number.isFinite(value) || typeof value === 'string' || typeof value === 'boolean',
    )
  )
    return make();
  const key = JSON.stringify([id, options]);
  const model = recentModels.get(key) ?? make();
  if (recentModels.size === MOST_RECENT_MODELS) recentModels.clear();
  recentModels.set(key, model);
  return model;
}

export const oneSeries: Subject = {
  fitFields: { ...modelFields, data: dataField },
  processFields: { ...modelFields, params: v.optional(paramsField) },
  modelOption: ({ model, options = {} }) => (model === undefined ? Object.keys(options)[0] : 'model'),
  async problem(job: FitJob, models, settle) {
    const chosen = await chooseModel(await takeOffers(job, job.data, models), models);
    const rows = rowsOf(job.data);
    return {
      model: settle || chosen.isOwn ? chosen.make(settle?.(chosen)) : builtInModel(chosen),
      returns: toFloats(job.data.returns, 'returns'),
      rows: { ...rows, name: job.data.name },
      obtained: (fit: Fit) => ({
        fit: rows.holidays
          ? { ...fit, warnings: [...fit.warnings, ...holidayWarnings(fit.model, rows, fit.params)] }
          : fit,
        save: () => saveUnivariateFit(fit, { ...originOf(job.data), beforeLast: fitBeforeLast(fit, rows) }),
      }),
    };
  },
  carryOn: async ({ saved, data }: FitJob, models) =>
    (await import('../saved/univariate/carry-on')).carryOn(saved, data, models),
  async withParams(job: Required<SimulateJob>, models) {
    const chosen = await chooseModel(job, models);
    return chosen.make(optionsFromParams(chosen, job.params)).withParams(job.params);
  },
  async restore(given, models) {
    const { fitOf, readSavedUnivariate } = await import('../saved/univariate/read');
    const saved = readSavedUnivariate(given);
    return fitOf(saved, await loadRegistry(saved.model.id, models));
  },
  stateOf: ({ state }: Fit) => state,
  table: (fit: Fit) => toTable(fit.dates, fitPaths(fit)),
};
