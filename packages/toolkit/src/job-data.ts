import { LogvolError } from '@logvol/core';
import type { SeriesSet } from '@logvol/io';
import type { JobData } from './jobs/types';

/** What `readSeries` answered as the `data` of a job, with the reader's choices and warnings. */
export function jobData({ series, dates, x, file, kind, transform, choices, warnings }: SeriesSet): JobData {
  if (series.length !== 1) {
    const message = `A job takes one series, not ${series.length}. Give --column one name.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  const [{ name, returns }] = series;
  return { name, returns, dates, x, source: { file, kind, transform, choices, warnings } };
}
