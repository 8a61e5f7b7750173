import type { Fit, RowData, State, Warning } from '@logvol/core';
import { mapNamed } from '@logvol/core/internal/options';
import { calendarOf } from '@logvol/core/internal/data';
import type { BeforeLast, SavedFit } from './format';

/** The dates and regressors of some observations. */
export interface Rows extends RowData {
  readonly x: Readonly<Record<string, Float64Array>>;
}

export const someRows = ({ dates, x, ...calendar }: Rows, from: number, to?: number): Rows => ({
  ...calendarOf(calendar),
  dates: dates?.slice(from, to),
  x: mapNamed(x, (values) => values.subarray(from, to)),
});

export function beforeLastOf(
  { constants, date, recentDates, zone, holidays, ...state }: State,
  warnings: readonly Warning[],
): BeforeLast {
  return { state, warnings };
}

/**
 * How a fit stood before the last of these rows, which are those of its paths. `start` is the fit that was carried on over
 * them, if it was not estimated on them. Without dates, a later file could not show which observation it replaces.
 */
export function fitBeforeLast(fit: Fit, rows: Rows, start?: Fit): BeforeLast | undefined {
  if (rows.dates === undefined) return undefined;
  const [returns, earlier] = [fit.returns.subarray(0, -1), someRows(rows, 0, -1)];
  if (start === undefined) return beforeLastOf(fit.filter(returns, earlier).state, fit.warnings);
  const { state, warnings } = start.update(returns, earlier);
  return beforeLastOf(state, warnings);
}

/** A saved fit without its last observation, if it holds what that needs. The checksum is not renewed. */
export function stepBack({ beforeLast, ...saved }: SavedFit): SavedFit {
  if (beforeLast === undefined) return saved;
  const { unfinished, ...series } = saved.series;
  const recentDates = saved.state.recentDates.slice(0, -1);
  return {
    ...saved,
    series: { ...series, latest: series.latest.slice(0, -1) },
    findings: { ...saved.findings, warnings: beforeLast.warnings },
    state: { ...saved.state, ...beforeLast.state, date: recentDates.at(-1) ?? null, recentDates },
  };
}
