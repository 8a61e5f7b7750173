import type { RowData, Several, Values, Warning, WithTimes } from '@logvol/core';
import type { BacktestLevel, BacktestTest } from '../backtest/types';

/** Forecasts are given by the names of their columns in `x`. One column may also be given as its numbers. */
export interface ScoreOptions extends RowData {
  /** The VaR at each level, positive for a loss. */
  readonly var?: Several<string> | ArrayLike<number>;
  /** The ES that goes with each VaR. The name `none` stands for a level that has none. */
  readonly es?: Several<string> | ArrayLike<number>;
  /** The variance of the outcome, whose mean is taken as 0. */
  readonly variance?: string | ArrayLike<number>;
  /** The tail probability of each VaR, in their order; 0.01 by default. */
  readonly levels?: Several<number>;
  /** How many observations before its outcome each forecast stands; 0 by default. */
  readonly lag?: number;
  /** Whether the outcomes are losses, not profits. */
  readonly losses?: boolean;
  /** What messages call the outcomes. */
  readonly name?: string;
}

/** The same with any times, and with `null` for a missing forecast. A name may also be a key of the outcomes' records. */
export interface ScoreData extends WithTimes<Omit<ScoreOptions, 'var' | 'es' | 'variance'>> {
  readonly var?: Several<string> | Values;
  readonly es?: Several<string> | Values;
  readonly variance?: string | Values;
}

/** How the forecasts at one level held. Without an ES there is no test of it. */
export interface ScoreLevel extends Omit<BacktestLevel, 'expectedShortfall'> {
  readonly expectedShortfall?: BacktestTest;
}

/** The observations that were scored, each with its own forecasts. Those of a level are under a key such as `"0.01"`. */
export interface ScoreRows {
  /** The outcome's place in the input, from 1. */
  readonly row: Int32Array;
  readonly date: readonly string[] | null;
  /** The profit or return. */
  readonly return: Float64Array;
  readonly variance: Float64Array | null;
  readonly valueAtRisk: Readonly<Record<string, Float64Array>>;
  readonly expectedShortfall: Readonly<Record<string, Float64Array>>;
  /** 1 or 0. */
  readonly violation: Readonly<Record<string, Float64Array>>;
}

export interface Score {
  /** The observations that have an outcome and every forecast, and the others. */
  readonly forecasts: number;
  readonly skipped: number;
  /** The means of ln V + r²/V and of (r² − V)²; `null` without a variance V. Lower is better. */
  readonly qlike: number | null;
  readonly squaredError: number | null;
  readonly levels: Readonly<Record<string, ScoreLevel>>;
  /** How the input was read. */
  readonly inputs: {
    readonly var: Readonly<Record<string, string>>;
    readonly es: Readonly<Record<string, string>>;
    readonly variance: string | null;
    readonly lag: number;
    readonly losses: boolean;
  };
  readonly warnings: readonly Warning[];
  readonly rows: ScoreRows;
}
