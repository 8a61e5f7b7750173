import type { RowData, Several, TestResult, Warning } from '@logvol/core';
import type { PriceTransform, RiskTail } from '../forecast/types';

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
  /** `lower` by default. Under `upper` the VaR and ES, and all their scores, are those of minus the return. */
  readonly tail?: RiskTail;
  /** The price at which each return ends, for one series. They give the `priceCoverage`. */
  readonly prices?: ArrayLike<number>;
  /** How the returns were made from the prices; `log` by default. */
  readonly transform?: PriceTransform;
  /** The ends of the price intervals, paired from the outside in; 0.05 and 0.95 by default. An empty list spares that work. */
  readonly bands?: Several<number>;
  /** The innovation distribution behind the risk figures; each fit's own by default. */
  readonly shocks?: 'empirical' | 'density';
  /** Columns of `x` whose values are known in advance, such as a load forecast. They are not warned of as look-ahead. */
  readonly known?: Several<string>;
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

/** How a price interval held so many steps after its origin. */
export interface StepCoverage {
  readonly step: number;
  readonly forecasts: number;
  /** The prices that fell outside it on each side, and the share that fell within. */
  readonly below: number;
  readonly above: number;
  readonly rate: number;
  /** Tests that the share is the one that was forecast. */
  readonly kupiec: TestResult;
  /** In the unit of the prices; `null` if an end overflowed. */
  readonly meanWidth: number | null;
  /** The mean of the width plus each miss over the chance of its side. Lower is better. */
  readonly intervalScore: number | null;
}

/** Each price interval under the share that it should cover, such as `"0.9"`, with the probabilities of its ends. */
export type PriceCoverage = Readonly<
  Record<string, { readonly lower: number; readonly upper: number; readonly steps: readonly StepCoverage[] }>
>;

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
  /** With prices: each one and its forecast quantiles. These have an entry for every step of every origin. */
  readonly prices?: { readonly price: Float64Array; readonly quantiles: ByLevel };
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
  /** Absent for the lower tail. */
  readonly tail?: RiskTail;
  /** The observations that were scored: those with both a forecast and a return. */
  readonly forecasts: number;
  /** The means of ln σ² + ε²/σ² and of (ε² − σ²)². Lower is better. */
  readonly qlike: number;
  readonly squaredError: number;
  readonly levels: Readonly<Record<string, BacktestLevel>>;
  /** Absent without prices. */
  readonly priceCoverage?: PriceCoverage;
  /** The windows, and how many of them failed or led to a state that overflowed. */
  readonly refits: number;
  readonly failures: number;
  readonly warnings: readonly Warning[];
  readonly rows: BacktestRows;
}
