import type { PropertyOptions } from '@logvol/core';
import type { TheorySummary } from '@logvol/report';
import type { SimulateJob } from './types';

/** The properties of a model with `params`, which are read as for a simulation, or of a `saved` one. */
export interface TheoryJob
  extends Pick<SimulateJob, 'model' | 'options' | 'params' | 'saved'>, Omit<PropertyOptions, 'brief'> {
  readonly command: 'theory';
}

export type TheoryResult = TheorySummary;
