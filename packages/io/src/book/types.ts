import type { Warning } from '@logvol/core';
import type { ReadOptions, SeriesOptions } from '../types';

/** A row of a positions file. `name`, `fx` and `proxy` name series, and `1/NAME` is the reciprocal of one. */
export interface PositionRow {
  readonly name: string;
  /** It has one of `value` and `quantity`. A short position's is negative. */
  readonly value?: number;
  readonly quantity?: number;
  readonly multiplier?: number;
  readonly fx?: string;
  readonly proxy?: string;
  readonly group?: string;
}

/** One price for each day that has one, oldest first. */
export interface DatedPrices {
  readonly dates: readonly string[];
  readonly values: Float64Array;
}

/**
 * How the price files are read; the positions file's format is found from the file itself. Series of returns in percent
 * need `as: 'returns'` and their kind, `log` or `simple`, in `returns`.
 */
export interface BookOptions
  extends Omit<ReadOptions, 'name'>, Omit<SeriesOptions, 'x' | 'measures' | 'optionalMeasures'> {}

export interface BookReading {
  readonly book: {
    readonly positions: readonly PositionRow[];
    /** The series that the positions use, under the names that they use, each on its own dates. */
    readonly prices: Readonly<Record<string, DatedPrices>>;
  };
  readonly warnings: readonly Warning[];
}
