import type { Rows } from '../../saved/before-last';
import type { JobData } from '../types/jobs';
import { toColumns } from './fields';

/** The dates and regressors of a job's data, as a model takes them. */
export const rowsOf = ({ dates, x }: Pick<JobData, 'dates' | 'x'>): Rows => ({
  dates: dates ?? undefined,
  x: toColumns(x),
});
