import type { Fit, Process, State, Warning } from '@logvol/core';
import type { ModelChoice } from '@logvol/core/internal/options';
import type { MultivariateFit, MultivariateProcess } from '@logvol/multivariate';
import type { SummaryOptions } from '@logvol/report';
import type { SelectOptions } from '@logvol/selection';
import { watchSearches } from '@logvol/optim';
import * as v from 'valibot';
import type { ChosenModel } from '../models/load-model';
import type { ModelOptions, ModelRegistry } from '../models/registry';
import { refuseWithLoad } from '../saved/load-checks';
import { requireParams } from './fields/simulation';
import type { JobData, JobTable } from './types/jobs';
import type { MultivariateData } from './types/multivariate';
import type { RunJobOptions } from './types/run';

export type AnyFit = Fit | MultivariateFit;
export type AnyProcess = Process | MultivariateProcess;

/** What the tasks read of a job, for one series or for several. Its `Subject` reads the rest. */
export interface ModelledJob extends Partial<ModelChoice> {
  readonly saved?: unknown;
  readonly params?: object;
}

export interface FittedJob extends ModelledJob {
  readonly data: JobData | MultivariateData;
}

export interface Obtained<Made extends AnyFit = AnyFit> {
  readonly fit: Made;
  /** Of a saved model, its account of the series. */
  readonly restoredFrom?: SummaryOptions['restoredFrom'];
  /** The warnings that hold only if the fit is saved. */
  readonly onSaving?: readonly Warning[];
  /** It costs a pass over the data. */
  save(): object;
}

/** A model with the series and the `rows` that it is to be fitted to. */
export interface Problem {
  readonly model: { fit(returns: never, rows: Problem['rows']): AnyFit };
  readonly returns: object;
  readonly rows: Pick<SelectOptions, 'dates' | 'x' | 'name'>;
  /** Makes any fit to these series ready for saving. */
  obtained(fit: AnyFit): Obtained;
}

/** All in which a job on one series differs from a job on several, but for its result. Each task is written once on this. */
export interface Subject {
  /** The keys of a job that give a model and its data, and those that give a model and its parameters. */
  readonly fitFields: v.ObjectEntries;
  readonly processFields: v.ObjectEntries;
  /** The first thing that a job says about its model. */
  modelOption(job: ModelledJob): string | undefined;
  /** `settle` gives each model's options, where they are not just those of the job. */
  problem(
    job: FittedJob,
    models?: ModelRegistry,
    settle?: (chosen: ChosenModel) => ModelOptions,
  ): Promise<Problem>;
  carryOn(job: FittedJob, models?: ModelRegistry): Promise<Obtained>;
  withParams(job: ModelledJob, models?: ModelRegistry): Promise<AnyProcess>;
  restore(saved: unknown, models?: ModelRegistry): Promise<AnyFit>;
  /** The state of the first series, whose dates are those of all. */
  stateOf(fit: AnyFit): State;
  /** The figures of each observation. */
  table(fit: AnyFit, job: object): JobTable;
}

export const savedField = v.optional(v.unknown());

type Origin = Pick<JobData, 'name' | 'source'>;

/** The name of a job's series and how it was read, which results repeat. */
export const originOf = ({ name, source }: Origin): Origin => ({ name, source });

/** The model estimated on the job's data, or the saved one carried on over them. */
export async function obtainFit(
  subject: Subject,
  job: FittedJob,
  models?: ModelRegistry,
  onWork?: RunJobOptions['onWork'],
): Promise<Obtained> {
  if (job.saved !== undefined) {
    refuseWithLoad(subject.modelOption(job));
    return subject.carryOn(job, models);
  }
  const { model, returns, rows, obtained } = await subject.problem(job, models);
  const fit = (): AnyFit => model.fit(returns as never, rows);
  return obtained(onWork ? watchSearches((done) => onWork({ stage: 'search', done }), fit) : fit());
}

/** The process of a job's parameters, or its saved model. */
export function obtainProcess(
  subject: Subject,
  job: ModelledJob,
  models?: ModelRegistry,
): Promise<AnyProcess> {
  if (job.saved !== undefined) {
    refuseWithLoad(job.params ? 'params' : subject.modelOption(job));
    return subject.restore(job.saved, models);
  }
  requireParams(job.params);
  return subject.withParams(job, models);
}
