import type { Findings, Model, Params, Warning } from '@logvol/core';
import type { Position, PriceSeries } from './book';
import type { SeriesAccount } from './join/findings';
import type { Fallback } from './margins/fit-margin';

/** VaR and ES in the book's currency, by level. A loss is positive. */
export interface RiskFigures {
  readonly valueAtRisk: Readonly<Record<string, number>>;
  readonly expectedShortfall: Readonly<Record<string, number>>;
}

/** A position or a group at the first horizon. Its own figures are contributions, which sum to the portfolio's. */
export interface RiskPart extends RiskFigures {
  readonly value: number;
  /** As if it were the whole book. */
  readonly standAlone: RiskFigures;
}

export interface PositionRisk extends RiskPart {
  readonly group: string | null;
  /** Tomorrow's standard deviation of its percent log return; `null` unless a model filters it. */
  readonly volatility: number | null;
  /** How many of its returns are its proxy's. */
  readonly proxied: number;
  readonly fallback: Fallback | null;
  readonly warnings: readonly Warning[];
}

export interface WorstScenario {
  readonly date: string;
  /** Over one day, in the scenario that this date gives. */
  readonly loss: number;
  /** What today's positions would have lost on the date itself. */
  readonly unfilteredLoss: number;
  /** The position that loses most in the scenario, and how much. */
  readonly position: string;
  readonly positionLoss: number;
}

/** One-day historical simulation on a span of dates. */
export interface StressedRisk extends RiskFigures {
  readonly from: string;
  readonly to: string;
  readonly dates: number;
  /** Whether it is the span with the largest ES, and not a chosen one. */
  readonly worst: boolean;
}

/** The change at the first horizon since an earlier run. `positions` and `markets` sum to `total`. */
export interface RiskChange {
  readonly since: string;
  readonly before: RiskFigures;
  readonly total: RiskFigures;
  /** From the earlier positions to today's, both in the earlier market. */
  readonly positions: RiskFigures;
  /** The rest: new prices and volatilities. */
  readonly markets: RiskFigures;
  readonly opened: readonly string[];
  readonly closed: readonly string[];
  /** The positions whose margins were fitted in this run, and not carried on. */
  readonly fitted: readonly string[];
}

export type RiskCorrelation = 'dcc' | 'cdcc' | 'adcc';

export interface RiskSettings {
  /** In dates of the book: 1 and 10 by default. */
  readonly horizons: readonly number[];
  /** Tail probabilities: 0.01 and 0.025 by default. */
  readonly levels: readonly number[];
  /** `worst`, the default, or a span such as `2008-01-01..2009-06-30`. */
  readonly stress: string;
  /** Gives each scenario tomorrow's correlations in place of those of its date. */
  readonly correlation?: RiskCorrelation;
  /** The paths behind a horizon above 1: by default 20,000 for up to 25 distinct prices, and else 5,000. */
  readonly simulations: number;
  readonly seed: number;
}

/** A margin's estimates, from which it is run again over any prices. */
export interface MarginEstimate extends Pick<Findings, 'data' | 'warnings'> {
  readonly params: Params;
  readonly constants: Params;
}

/** What a later run needs of this one. */
export interface RiskState {
  readonly asOf: string;
  readonly settings: RiskSettings;
  readonly positions: readonly Position[];
  /** So that the later run needs only the latest prices. */
  readonly prices: Readonly<Record<string, PriceSeries>>;
  readonly margins: Readonly<Record<string, MarginEstimate>>;
  readonly horizons: Readonly<Record<string, RiskFigures>>;
}

export interface RiskOptions extends Partial<RiskSettings> {
  /** The `state` of an earlier result of the same model. Its margins are carried on, and its settings are the defaults. */
  readonly state?: RiskState;
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

export interface PortfolioRisk {
  readonly model: Model;
  readonly method: 'filtered' | 'historical' | 'ewma';
  readonly asOf: string;
  /** The sum of the positions' values, and of their sizes. */
  readonly value: number;
  readonly grossValue: number;
  /** The dates that give the scenarios. */
  readonly sample: { readonly from: string; readonly to: string; readonly dates: number };
  /** The number of paths; 0 if no figure is simulated. */
  readonly simulations: number;
  readonly seed: number;
  readonly correlation: { readonly kind: RiskCorrelation; readonly params: Params } | null;
  readonly horizons: Readonly<Record<string, RiskFigures>>;
  /** By horizon, the figures of `historical` and `ewma` with their usual settings. */
  readonly baselines: Readonly<Record<string, PortfolioRisk['horizons']>>;
  readonly positions: Readonly<Record<string, PositionRisk>>;
  /** Empty if no position has a group. Otherwise those without one are under `(no group)`. */
  readonly groups: Readonly<Record<string, RiskPart>>;
  /** The sum of the positions' stand-alone figures less the portfolio's, at the first horizon. */
  readonly diversification: RiskFigures;
  readonly worstScenarios: readonly WorstScenario[];
  readonly stress: StressedRisk;
  readonly series: Readonly<Record<string, SeriesAccount>>;
  /** `null` without an earlier `state`. */
  readonly change: RiskChange | null;
  readonly warnings: readonly Warning[];
  /** On each date of the joint sample, the profit of today's positions. */
  readonly history: { readonly dates: readonly string[]; readonly profits: Float64Array };
  /** The profit in the one-day scenario of each date of `sample`. */
  readonly scenarios: Float64Array;
  readonly state: RiskState;
}
