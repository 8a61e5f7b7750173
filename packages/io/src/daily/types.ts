import type { Warning } from '@logvol/core';
import type { Choice, SeriesOptions } from '../types';

export interface DailyOptions extends Pick<
  SeriesOptions,
  'column' | 'where' | 'from' | 'to' | 'time' | 'dateOrder' | 'decimal'
> {
  /** The peak hours, such as `8-22` (the default: 08:00 to 22:00) or `07:30-19:30`. */
  readonly peak?: string;
  /** The time zone of the days, such as `Europe/Copenhagen`, for times in UTC or with offsets. */
  readonly zone?: string;
}

/** One column's means over each day, its peak hours and its other hours. NaN where there is no price. */
export interface DailySeries {
  readonly name: string;
  readonly base: Float64Array;
  readonly peak: Float64Array;
  readonly offPeak: Float64Array;
}

export interface DailyPrices {
  readonly file: string;
  /** The local days, oldest first. */
  readonly dates: string[];
  readonly series: readonly DailySeries[];
  readonly choices: Choice[];
  readonly warnings: Warning[];
}

/** One column's last price of each day, and its realised variance in squared percent. NaN where there is none. */
export interface RealizedSeries {
  readonly name: string;
  readonly close: Float64Array;
  readonly realizedVariance: Float64Array;
}

export interface DailyRealized extends Omit<DailyPrices, 'series'> {
  readonly series: readonly RealizedSeries[];
}
