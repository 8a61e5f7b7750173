import { calendarOf } from '@logvol/core/internal/data';
import type { Rows } from '../../saved/before-last';
import type { JobData } from '../types/jobs';
import { toColumns } from './fields';

/** The dates and regressors of a job's data, as a model takes them. */
export const rowsOf = (data: Pick<JobData, 'dates' | 'x' | 'zone' | 'holidays'>): Rows => ({
  dates: data.dates ?? undefined,
  x: toColumns(data.x),
  ...calendarOf(data),
});
