import type { Fit, Model, Params, RowData } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { calendarOf } from '@logvol/core/internal/data';

/** The forecast of the sum of the outcomes over the horizon. Its risk figures are in the order of the levels. */
export interface Prediction {
  readonly mean: number;
  /** The root of the expected sum of the conditional variances. */
  readonly sigma: number;
  readonly valueAtRisk: readonly number[];
  readonly expectedShortfall: readonly number[];
  /** For each step, at each of the bands, the quantile of the return from the origin up to it. */
  readonly changes?: readonly (readonly number[])[];
}

/** What the engine reads of the fit to a window. `sigma` is that of the outcomes, and `z` shows what ruled the fit. */
export interface Fitted<State = unknown> extends Pick<Fit, 'converged' | 'warnings' | 'sigma' | 'z'> {
  /** Where the next window's search may start. */
  readonly params?: Params;
  readonly state: State;
  /** It refuses rows ahead that lack a regressor which it needs. */
  stepper(options: RowData & { readonly state: State; readonly length: number }): unknown;
}

/** The first row of a forecast, with its one-step mean and σ, and the state before it. */
export interface Origin<State> {
  readonly row: number;
  readonly mean: number;
  readonly sigma: number;
  readonly state: State;
}

/** What a backtest is run on: one series, or a portfolio of several. Rows are the indices `from` … `to` − 1. */
export interface Subject<Own extends Fitted = Fitted> extends Pick<Model, 'series' | 'columns'> {
  /** The outcomes, with their dates and regressors. */
  readonly sample: Sample;
  /** The columns that are seen together with each outcome, and so are never known ahead. */
  readonly observed: readonly string[];
  /** Whether `predict` does without the origin's state, so that `advance` may pass many origins at once. */
  readonly ignoresState?: boolean;
  fit(from: number, to: number, warmStart?: Params): Own;
  /** The one-step mean and σ of each row, and the state after the last. */
  advance(
    fit: Own,
    state: Own['state'],
    from: number,
    to: number,
  ): Pick<Fit, 'mean' | 'sigma'> & Pick<Own, 'state'>;
  predict(fit: Own, origin: Origin<Own['state']>): Prediction;
  /** A safer fit to the same rows, to take over from one whose state has gone wild. */
  fallback?(fit: Own, from: number, to: number): Own | null;
  /** `fit` and `predict` in one, for a one-step forecast at every row; `null` leaves the window to them. */
  shortcut?(from: number, to: number, warmStart: Params): (Prediction & { readonly params: Params }) | null;
}

/** The dates and regressors of the rows `from` … `to` − 1, less some columns. */
export function rowData(sample: Sample, from: number, to: number, less: readonly string[] = []): RowData {
  const { dates, x } = sample;
  const columns = [...x].filter(([name]) => !less.includes(name));
  return {
    ...calendarOf(sample),
    dates: dates?.slice(from, to),
    x: Object.fromEntries(columns.map(([name, values]) => [name, values.subarray(from, to)])),
  };
}

/** The sum of the values within each horizon. */
export function sumsOver(values: Float64Array, horizon: number): Float64Array {
  const sums = new Float64Array(values.length / horizon);
  for (let t = 0; t < values.length; t++) {
    const at = Math.floor(t / horizon);
    sums[at] = t % horizon === 0 ? values[t] : sums[at] + values[t];
  }
  return sums;
}
