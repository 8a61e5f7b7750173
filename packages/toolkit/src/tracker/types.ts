import type { Params, Time, TypedFit, Warning } from '@logvol/core';
import type { ByProbability, ForecastOptions } from '@logvol/forecast';
import type { Transform } from '@logvol/io';
import type { SavedTracker } from '../saved/tracker/format';

export interface TrackerOptions extends Pick<ForecastOptions, 'levels' | 'shocks' | 'periodsPerYear'> {
  /** How prices become returns: `log` by default. It must be as in the fit. */
  readonly returns?: Transform;
  /** What a price that earns `suspect-values` does: by default it counts, with that warning. */
  readonly suspect?: 'warn' | 'refuse';
}

/** The figures of the observation after the last price: those of step 1 of a forecast, in the unit of the returns. */
export interface TrackerReading {
  readonly mean: number;
  readonly volatility: number;
  /** `null` if neither `periodsPerYear` nor the fit's dates tell the observations in a year. */
  readonly annualizedVolatility: number | null;
  readonly valueAtRisk: ByProbability;
  readonly expectedShortfall: ByProbability;
  /** Those of the fit, and of the prices since. */
  readonly warnings: readonly Warning[];
}

/** Follows one price with fixed parameters. It changes in place, and a call that throws changes nothing. */
export interface Tracker {
  /** The last price, and its time as ISO text. */
  readonly price: number;
  readonly time: string | null;
  /** Takes the next price, and answers the warnings about it. A missing price is passed over. */
  add(price: number | null, time: Time): readonly Warning[];
  /** The same for a record, such as `{ time, close, high, low }`, which also holds the model's regressors. */
  add(tick: object): readonly Warning[];
  /** The next date follows from the latest ones unless it is given. Unlagged regressors need values. */
  read(next?: { readonly date?: Time; readonly x?: Params }): TrackerReading;
  /** Announces a split, such as 2 for two new shares for one, before the first price after it. */
  split(ratio: number): void;
  /** The fit at the last price, for `forecast`. Later prices do not change it. */
  fit(): TypedFit;
  /** Plain JSON for `restoreTracker`. */
  save(): SavedTracker;
}
