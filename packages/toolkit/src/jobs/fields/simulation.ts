import { LogvolError, nextDates, type Fit, type Process, type State, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { SimulateJob } from '../types/jobs';

const mostValues = 10_000_000;

type Rows = Pick<SimulateJob, 'length' | 'dates'>;

export function rowsToDraw(job: Rows, series = 1): number {
  const length = job.length ?? job.dates?.length ?? 1000;
  const most = Math.floor(mostValues / series);
  if (length >= 1 && length <= most) return length;
  const message = say`${named('length')} must be from 1 to ${most}, not ${length}.`;
  throw new LogvolError(length < 1 ? 'invalid-option' : 'too-large', message, { option: 'length' });
}

/** The job's dates, or else those that follow a saved state. */
export function datesToDraw(job: Rows, length: number, state?: State): readonly string[] | undefined {
  return job.dates ?? (state?.date ? nextDates(state.recentDates, length, state) : undefined);
}

export function requireParams(params: object | undefined): void {
  if (params !== undefined) return;
  const message = say`There is no model to work on. Give ${named('params')}, or a saved model in
    ${named('load')}.`;
  throw new LogvolError('invalid-option', message, { option: 'params' });
}

export function persistenceWarnings({ persistence }: Pick<Process, 'persistence'>): Warning[] {
  if (persistence === null || Math.abs(persistence) < 1) return [];
  const message = `The persistence is ${persistence.toFixed(4)}, so shocks never fade and the volatility has no long-run level.`;
  return [{ code: 'nonstationary', message }];
}

/** The parameters of a saved fit are estimates, so whatever rests on them says if their search failed. */
export function unconvergedWarnings(process: object): Warning[] {
  return ((process as Partial<Fit>).warnings ?? []).filter(({ code }) => code === 'not-converged');
}
