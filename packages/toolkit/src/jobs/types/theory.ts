import type { PropertyOptions } from '@logvol/core';
import type { MultivariateTheorySummary, TheorySummary } from '@logvol/report';
import type { MultivariateSimulateJob } from './multivariate';
import type { SimulateJob, ViewedJob, ViewedResult } from './jobs';

/** The properties of a model with `params`, which are read as for a simulation, or of a `saved` one. */
export interface TheoryJob
  extends
    ViewedJob,
    Pick<SimulateJob, 'model' | 'options' | 'params' | 'saved'>,
    Omit<PropertyOptions, 'brief'> {
  readonly command: 'theory';
}

export interface TheoryResult extends TheorySummary, ViewedResult {}

/** The same for a system of several series. */
export interface MultivariateTheoryJob
  extends
    Omit<
      MultivariateSimulateJob,
      'command' | 'length' | 'seed' | 'zeroShare' | 'zeroShares' | 'dates' | 'x' | 'sigma'
    >,
    Omit<PropertyOptions, 'brief'> {
  readonly command: 'theory-multivariate';
}

export type MultivariateTheoryResult = MultivariateTheorySummary;
