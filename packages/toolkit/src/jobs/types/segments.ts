import type { BacktestSegment } from '@logvol/forecast/internal';
import type { FieldEntry } from './compare';
import type { BacktestJob } from './jobs';
import type { PortfolioOfJob } from './portfolio';

/**
 * How `@logvol/batch` shares out work. It and the types below are no part of the public interface.
 * The pieces `from` … `to` − 1 of some backtests. The segments of the first model are numbered first, from 0.
 */
export interface SegmentsJob extends Pick<
  BacktestJob,
  'data' | 'window' | 'refit' | 'expanding' | 'levels' | 'shocks'
> {
  readonly command: 'backtest-segments';
  readonly field: readonly FieldEntry[];
  readonly from: number;
  readonly to: number;
}

/** The same for a portfolio. */
export interface PortfolioSegmentsJob extends Omit<SegmentsJob, 'command' | 'data'> {
  readonly command: 'portfolio-segments';
  readonly portfolio: PortfolioOfJob;
}

/** Numbers that JSON would change are text: `NaN`, `Infinity`, `-Infinity` and `-0`. */
export type ExactNumbers = readonly (number | string)[];

/** A segment of a backtest as JSON. */
export interface PackedSegment extends Pick<
  BacktestSegment,
  'from' | 'failures' | 'warnings' | 'checked' | 'outliers'
> {
  readonly mean: ExactNumbers;
  readonly sigma: ExactNumbers;
  readonly squares: ExactNumbers;
  readonly valueAtRisk: readonly ExactNumbers[];
  readonly expectedShortfall: readonly ExactNumbers[];
  readonly changes?: readonly ExactNumbers[];
  readonly failed: readonly number[];
}

export interface SegmentsResult {
  readonly segments: readonly PackedSegment[];
}

/** One of the `count` pieces of a backtest or comparison, which come up in rising order. */
export interface Piece {
  readonly index: number;
  readonly count: number;
  /** The job that works out the pieces `from` … `to` − 1 anywhere. */
  job(from: number, to: number): SegmentsJob | PortfolioSegmentsJob;
}
