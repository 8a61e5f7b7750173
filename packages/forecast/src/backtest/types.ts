import type { RowData, Several, TestResult, Warning } from '@logvol/core';

export interface BacktestOptions extends RowData {
  /** The observations that each refit sees; 1,000 by default. The first forecast is for the observation after them. */
  readonly window?: number;
  /** The observations from one refit to the next; 1 by default. */
  readonly refit?: number;
  /**
   * The observations that each forecast sums; 1 by default. Origins are as many apart, so no two forecasts overlap,
   * and `refit` is rounded up to a multiple of it.
   */
  readonly horizon?: number;
  /** Whether each refit sees all earlier observations. `window` is then the size of the first. */
  readonly expanding?: boolean;
  /** The tail probabilities of the value at risk; 0.01 by default, and none for a model of levels. */
  readonly levels?: Several<number>;
  /** The innovation distribution behind the risk figures; each fit's own by default. */
  readonly shocks?: 'empirical' | 'density';
  /** What messages call the series. */
  readonly name?: string;
  /** `done` runs up to `total`, the number of observations to forecast. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

/** A test, with `null` where the observations are too few to give it. */
export type BacktestTest = TestResult | { readonly statistic: null; readonly pValue: null };

/** The Basel zone, and the violations among the last 250 forecasts that put the VaR in it. */
export interface TrafficLight {
  readonly zone: 'green' | 'yellow' | 'red';
  readonly violations: number;
}

/** How the risk figures at one level held. */
export interface BacktestLevel {
  /** The observations whose return fell below minus the VaR, how many should have, and their share. */
  readonly violations: number;
  readonly expected: number;
  readonly rate: number;
  readonly kupiec: TestResult;
  readonly christoffersen: TestResult;
  readonly dynamicQuantile: BacktestTest;
  readonly expectedShortfall: BacktestTest;
  /** The mean of (level − 1{r < q}) (r − q), with q = −VaR. Lower is better. */
  readonly quantileLoss: number;
  readonly trafficLight: TrafficLight;
}

/** One array for each level, under a key such as `"0.01"`. */
type ByLevel = Readonly<Record<string, Float64Array>>;

/**
 * One entry for each origin after the first window. NaN marks a missing return, or no forecast. Over a horizon, `row` and
 * `date` are of its first observation, and the return, the mean, σ² and ε² are sums.
 */
export interface BacktestRows {
  /** The place in the input, from 1. */
  readonly row: Int32Array;
  readonly date: readonly string[] | null;
  readonly return: Float64Array;
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  /** ln σ² + ε²/σ². It is NaN exactly on the observations that are not scored. */
  readonly qlike: Float64Array;
  readonly valueAtRisk: ByLevel;
  readonly expectedShortfall: ByLevel;
  /** 1 or 0. */
  readonly violation: ByLevel;
  /** 1 where the observation's refit failed, or the state has overflowed since that refit. */
  readonly failed: Uint8Array;
}

/** The portfolio of a backtest or comparison: positions at their values on the last date, or weights on returns. */
export type TestedPortfolio =
  | { readonly positions: number; readonly value: number; readonly asOf: string }
  | { readonly weights: Readonly<Record<string, number>> };

export interface Backtest {
  /** Absent for one series. */
  readonly portfolio?: TestedPortfolio;
  readonly window: number;
  readonly refit: number;
  readonly expanding: boolean;
  /** Absent for one-step forecasts. */
  readonly horizon?: number;
  /** The observations that were scored: those with both a forecast and a return. */
  readonly forecasts: number;
  /** The means of ln σ² + ε²/σ² and of (ε² − σ²)². Lower is better. */
  readonly qlike: number;
  readonly squaredError: number;
  readonly levels: Readonly<Record<string, BacktestLevel>>;
  /** The windows, and how many of them failed or led to a state that overflowed. */
  readonly refits: number;
  readonly failures: number;
  readonly warnings: readonly Warning[];
  readonly rows: BacktestRows;
}
