import { LogvolError, type Warning } from '@logvol/core';
import type { ForecastJob, JobData } from '@logvol/toolkit';
import type { Flags } from '../command';
import { readFuture } from './read-future';

/** The rows in --future, if it is given, with those regressors that were read for the model. */
export async function futureRows(
  flags: Flags,
  { x = {} }: Pick<JobData, 'x'>,
): Promise<{ future: ForecastJob['future']; warnings: readonly Warning[] }> {
  if (typeof flags.future !== 'string') return { future: undefined, warnings: [] };
  const columns = Object.keys(x);
  const found = await readFuture(flags.future, columns);
  if (columns.length > 0 || found.dates !== null)
    return { future: { dates: found.dates, x: found.x }, warnings: found.warnings };
  const message =
    '--future holds no dates, and the model has no regressors. Add --x COLUMN, or leave it out.';
  throw new LogvolError('invalid-option', message, { option: 'future' });
}
