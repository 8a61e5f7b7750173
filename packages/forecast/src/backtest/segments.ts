import type { ErrorCode, Warning } from '@logvol/core';
import type { Backtest } from './types';

/** One of the `segments` of a backtest with this window and refit, counted from 0. */
export interface SegmentPlace {
  readonly segment: number;
  readonly segments: number;
  readonly window: number;
  readonly refit: number;
}

/** The first warning with its code among some windows, with their number and the indices just after the first and the last. */
export interface WindowWarning extends Warning {
  readonly windows: number;
  readonly row: number;
  readonly lastRow: number;
}

/** What the fits to the windows of one segment warned of. A model's shortcut checks nothing. */
export interface WindowNotes {
  readonly checked: number;
  readonly warnings: readonly WindowWarning[];
  readonly outliers: readonly number[];
}

/** The forecasts of one stretch of observations, one for each origin. It is plain data, so it can be posted from a thread. */
export interface BacktestSegment extends WindowNotes {
  /** The index of its first observation in the input. */
  readonly from: number;
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  /** Σ ε² over the horizon, around the one-step means. For a positive series it is the sum of the values. */
  readonly squares: Float64Array;
  /** In the order of the levels. */
  readonly valueAtRisk: readonly Float64Array[];
  readonly expectedShortfall: readonly Float64Array[];
  /** In the order of the bands: for each observation, the quantile of the return from its origin up to it. */
  readonly changes?: readonly Float64Array[];
  readonly failed: Uint8Array;
  /** One for each window that failed, with the index of the first observation that it affects. */
  readonly failures: readonly {
    readonly row: number;
    readonly code: ErrorCode;
    readonly message: string;
    readonly parts?: Warning['parts'];
  }[];
}

/** A backtest as pieces of work that need nothing from each other. */
export interface BacktestPlan {
  /** How many segments there are. */
  readonly segments: number;
  /** Works out one segment, counted from 0, from the data alone. */
  run(segment: number): BacktestSegment;
  /** The result, from all segments in any order. */
  score(segments: readonly BacktestSegment[]): Backtest;
}

/** Asked just before each segment is worked out. An answer, from `planBacktest` on another thread, saves that work. */
export type Precomputed = (place: SegmentPlace) => BacktestSegment | undefined;
