import type { RowData, Several, Warning, WithTimes } from '@logvol/core';

/** The side on which a loss lies: `lower` for a holder, who loses by a fall, and `upper` for a buyer. */
export type RiskTail = 'lower' | 'upper';

/** How prices became returns: 100 Δln P, 100 ΔP/P, ΔP or 100 Δasinh P. */
export type PriceTransform = 'log' | 'simple' | 'diff' | 'asinh';

/** `dates` and `x` describe the observations ahead. Dates that are not given follow from the latest ones, on the fit's calendar. */
export interface ForecastOptions extends Pick<RowData, 'dates' | 'x'> {
  /** The number of steps ahead; 10 by default. */
  readonly horizon?: number;
  /** The tail probabilities of the risk figures; 0.01 and 0.05 by default. */
  readonly levels?: Several<number>;
  /** `lower` by default. Under `upper` the VaR and ES are those of minus the return. Quantiles stay as they are. */
  readonly tail?: RiskTail;
  /** The price at which the last return ends. It gives each step a `price`. */
  readonly lastPrice?: number;
  /** How the returns were made from the prices; `log` by default. */
  readonly transform?: PriceTransform;
  /** The probabilities of the quantile bands; 0.05, 0.5 and 0.95 by default. */
  readonly bands?: Several<number>;
  /** The observations in a year, with which volatility is annualised. By default the dates tell, as 252 or 365. */
  readonly periodsPerYear?: number;
  /** The innovation distribution; the fit's own `shocks` by default. */
  readonly shocks?: 'empirical' | 'density';
  /** Draws the parameters too, from the normal distribution of their estimates, and filters the data again with each draw. */
  readonly parameterUncertainty?: boolean;
  /** The observations up to the origin that those draws filter. By default the fit's own, which a restored fit or one with regressors lacks. */
  readonly history?: RowData & { readonly returns: ArrayLike<number> };
  /** The number of paths; 20,000 by default. */
  readonly simulations?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** Asks for the `termStructure`, also of spans beyond the horizon. It changes no other figure. */
  readonly termStructure?: boolean;
  /** Keeps every simulated path. */
  readonly paths?: boolean;
  /** Called many times while paths are drawn. `done` runs up to `total`. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

/** The same with the observations ahead in any form. */
export interface ForecastData extends WithTimes<ForecastOptions> {
  /** The observations ahead as records, each with its date and its regressors, in place of `dates` and `x`. */
  readonly future?: readonly object[];
}

/** Figures by their probability, such as `{ '0.01': 2.33 }`. */
export type ByProbability<Value = number> = Readonly<Record<string, Value>>;

/** What is forecast of a return, or of a sum of returns. An expectation that is infinite is `null`. */
export interface Outlook {
  /** For a model of levels, ψ = E x. */
  readonly mean: number | null;
  /** E σ² for one observation. For a model of levels it is that of d √x, so it repeats `mean`. */
  readonly variance: number | null;
  /** The square root of `variance`. */
  readonly volatility: number | null;
  /** At each of `bands`; for a model of levels also at 1 − level. */
  readonly quantiles: ByProbability;
  /** Minus the quantile at each level, so a loss is positive. Empty for a model of levels. */
  readonly valueAtRisk: ByProbability;
  /** Minus the mean at or below that quantile. Empty for a model of levels. */
  readonly expectedShortfall: ByProbability<number | null>;
  /** Every forecast that logvol makes has it. */
  readonly monteCarloError?: OutlookError;
}

/**
 * The Monte Carlo standard error of each figure, under its key and in its unit: how far it moves from seed to seed.
 * It is 0 for a figure that is exact, and `null` for one that is `null`.
 */
export type OutlookError = Omit<Outlook, 'monteCarloError'>;

/** What is forecast of the price, in the unit of the prices. */
export interface PriceOutlook {
  /** At each of `bands`. */
  readonly quantiles: ByProbability;
  /** The fall from the last price that is exceeded with the chance of each level; in the upper tail, the rise. */
  readonly valueAtRisk: ByProbability;
  readonly monteCarloError: Omit<PriceOutlook, 'monteCarloError'>;
}

export interface ForecastStep extends Outlook {
  /** Steps ahead, from 1. */
  readonly step: number;
  /** The date of the last known observation. Without dates, its number among the observations last fitted or updated. */
  readonly origin: string | number;
  /** The date of the observation that is forecast; `null` without dates. */
  readonly target: string | null;
  /** √(`variance` × `periodsPerYear`), and `null` without either. Every forecast that logvol makes has it. */
  readonly annualizedVolatility?: number | null;
  /** The quantiles of σ at each of `bands`. */
  readonly volatilityQuantiles: ByProbability;
  readonly monteCarloError?: OutlookError & { readonly volatilityQuantiles: ByProbability };
  /** The same for the sum of the returns of steps 1 to `step`. */
  readonly cumulative: Outlook;
  /** With a last price: the price at this step. */
  readonly price?: PriceOutlook;
  /** If asked for: where the variance forecast of the true parameters may lie, as quantiles at each of `bands`. */
  readonly parameterUncertainty?: {
    readonly variance: ByProbability<number | null>;
    /** Of the sum of the variance forecasts of steps 1 to `step`. */
    readonly summedVariance: ByProbability<number | null>;
  };
}

/** The volatility expected over a span of the calendar that starts with step 1. */
export interface VolatilityTerm {
  /** A `period` is one observation that has no other name. */
  readonly span: 'period' | 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';
  /** The steps in it, such as 21 for a month of trading days. */
  readonly steps: number;
  /** The date of the last of them; `null` without dates. */
  readonly target: string | null;
  /** √(the mean `variance` of those steps × `periodsPerYear`); `null` if that is infinite. */
  readonly annualizedVolatility: number | null;
  readonly monteCarloError: number | null;
}

export type ForecastMethod = 'formula' | 'simulation';

export interface Forecast {
  readonly horizon: number;
  readonly levels: readonly number[];
  readonly bands: readonly number[];
  /** Absent for the lower tail. */
  readonly tail?: RiskTail;
  /** What the `price` of each step starts from. */
  readonly price?: { readonly last: number; readonly transform: PriceTransform };
  readonly shocks: 'empirical' | 'density';
  /** The number of paths drawn, which is 0 if none was needed. */
  readonly simulations: number;
  readonly seed: number;
  /** The observations in a year; `null` for levels, and if neither the options nor the dates tell. */
  readonly periodsPerYear?: number | null;
  /** What gave the figures after step 1, which is exact unless the parameters are drawn. `risk` covers all quantiles too. */
  readonly methods: Readonly<Record<'mean' | 'variance' | 'cumulativeVariance' | 'risk', ForecastMethod>>;
  /** If asked for: the draws of the parameters that were used and refused, and the parameters that had no standard error to draw by. */
  readonly parameterUncertainty?: {
    readonly draws: number;
    readonly rejected: number;
    readonly held: readonly string[];
  };
  readonly steps: readonly ForecastStep[];
  /** If asked for, and there is a `periodsPerYear`: one step and up to two longer spans, such as a day, a week and a month. */
  readonly termStructure?: readonly VolatilityTerm[];
  /** Those of the fit, then those of the forecast. */
  readonly warnings: readonly Warning[];
  /** If asked for: `returns[step - 1][path]`, and `sigma` likewise. */
  readonly paths?: { readonly returns: readonly Float64Array[]; readonly sigma: readonly Float64Array[] };
}
