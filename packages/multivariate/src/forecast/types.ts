import type { Warning } from '@logvol/core';
import type { Matrix } from '@logvol/dcc';
import type { Forecast, ForecastMethod, ForecastOptions, ForecastStep } from '@logvol/forecast';
import type { ByName } from '../types';

/**
 * The joint `shocks` are by default `empirical` if that is the distribution of any margin, unless the innovations are
 * jointly t. `simulations` is by default lower
 * than 20,000 where there are too many series for that.
 */
export interface MultivariateForecastOptions extends ForecastOptions {
  /**
   * The portfolio's weight on every series; 1 / M each by default. They may be negative and need not sum to 1.
   * The portfolio's return is taken as the weighted sum of the returns, which for log returns is an approximation.
   * Levels have no portfolio.
   */
  readonly weights?: ByName<number>;
  /** In place of `lastPrice`, that of every series. They give each series' steps a `price`. A portfolio has none. */
  readonly lastPrices?: ByName<number>;
  /** The steps that get matrices: `all`, or only the `first`. By default all, up to a million elements. */
  readonly matrices?: 'all' | 'first';
}

/** One series' forecast, as `forecast` gives it. Its `paths` are the joint ones, so they go with the others'. */
export type SeriesForecast = Pick<Forecast, 'shocks' | 'methods' | 'steps' | 'paths'>;

/** What is forecast of all series together for one row. Matrices are in the order of `names`. */
export interface JointStep {
  readonly step: number;
  readonly origin: string | number;
  readonly target: string | null;
  /** E R. It is `null` after step 1 if `matrices` is `first`. */
  readonly correlation: Matrix | null;
  /** E D R D, with each series' `variance` on the diagonal. It is also `null` if one of those is, and for levels. */
  readonly covariance: Matrix | null;
}

/** The weighted sum of the returns of one observation. Its `variance` is wᵀ `covariance` w. */
export type PortfolioStep = ForecastStep;

export interface PortfolioForecast {
  readonly weights: ByName<number>;
  readonly steps: readonly PortfolioStep[];
}

export interface MultivariateForecast extends Pick<
  Forecast,
  'horizon' | 'levels' | 'bands' | 'simulations' | 'seed'
> {
  readonly names: readonly string[];
  /** Absent for the lower tail. */
  readonly tail?: Forecast['tail'];
  /** What the `price` of each series' steps starts from. */
  readonly prices?: ByName<NonNullable<Forecast['price']>>;
  /** The observations in a year; `null` for levels, and if neither the options nor the dates tell. */
  readonly periodsPerYear?: number | null;
  /** The joint distribution: the residuals of one period together, or the joint t, or else a Gaussian copula of the margins' densities. */
  readonly shocks: 'empirical' | 'density';
  /**
   * What gave the correlations after step 1. With over 50 series, dynamic ones are an `approximation`: every path
   * takes those of the expected Q.
   */
  readonly correlationMethod: ForecastMethod | 'approximation';
  readonly series: ByName<SeriesForecast>;
  readonly steps: readonly JointStep[];
  /** `null` for levels. */
  readonly portfolio: PortfolioForecast | null;
  /** The portfolio's, if asked for. */
  readonly termStructure?: Forecast['termStructure'];
  /** Those of the fit, then those of the forecast. */
  readonly warnings: readonly Warning[];
}
