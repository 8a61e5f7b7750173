import type { State } from '@logvol/core';
import { mapNamed } from '@logvol/core/internal/options';
import type { ForecastOptions } from '@logvol/forecast';
import { toFloats } from './fields/fields';
import type { JobData } from './types/jobs';

/** How many of a job's observations lead up to a state's last; 0 if its date is not among them. */
export const originIn = ({ date }: State, length: number, dates: JobData['dates']): number =>
  dates && date !== null ? dates.lastIndexOf(date) + 1 : length;

/** Those observations. */
export function historyUpTo(state: State, { returns, dates, x = {} }: JobData): ForecastOptions['history'] {
  const end = originIn(state, returns.length, dates);
  return {
    returns: toFloats(returns, 'returns').subarray(0, end),
    dates: dates?.slice(0, end),
    x: mapNamed(x, (values, name) => toFloats(values, name).subarray(0, end)),
  };
}
