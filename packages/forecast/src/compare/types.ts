import type { ErrorCode, Params, RowData, Several, TestResult, Warning } from '@logvol/core';
import type { BacktestLevel, BacktestOptions, PriceCoverage, TestedPortfolio } from '../backtest/types';
import type { RiskTail } from '../forecast/types';

export interface CompareOptions extends RowData {
  /** What messages call the series. */
  readonly name?: string;
  /** The observations of each refit. By default half of the series, and at most 2,000. */
  readonly window?: number;
  /** The observations between refits. By default an eighth of the window, or more if that would need over 100 refits. */
  readonly refit?: number;
  /** The observations that each forecast sums, as in `backtest`; 1 by default. */
  readonly horizon?: number;
  /** The tail probabilities of the VaR and ES that are scored; 0.01 by default. An empty list spares that work. */
  readonly levels?: Several<number>;
  /** Asks for each model's `sigma`. */
  readonly sigma?: boolean;
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It adds every other option of a backtest.
export interface CompareOptions extends BacktestOptions {}

/** A fit to the whole series, judged on the observations that every model counts. Equal figures share a rank. */
export interface InSampleScore {
  readonly params: Params;
  readonly freeParameters: number;
  readonly converged: boolean;
  /** Whether the estimates maximise the likelihood, as AIC and BIC assume. */
  readonly maximized?: boolean;
  /** The observations on which it was estimated. */
  readonly rowsUsed: number;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly bic: number;
  readonly aicRank: number;
  readonly bicRank: number;
}

/** The test of equal loss against the best model. `pValue` is two-sided, as if the pair had been chosen beforehand. */
export interface DieboldMariano extends TestResult {
  /** The chance that any pair in a field of equally good models differs by as much. */
  readonly adjustedPValue: number;
}

/** Forecasts over the horizon, judged on the observations that every model forecasts. */
export interface OutOfSampleScore {
  readonly qlike: number;
  readonly rank: number;
  /** `null` for the model that the others are tested against. */
  readonly dieboldMariano: DieboldMariano | null;
  /** Whether the adjusted p-value is below 5%. */
  readonly worseThanBest: boolean;
  /** Whether it is in the 90% model confidence set, which is where its p-value there is 0.1 or more. */
  readonly inConfidenceSet?: boolean;
  readonly confidenceSetPValue?: number;
  /** How its VaR and ES held, under keys such as `"0.01"`. */
  readonly levels?: Readonly<Record<string, BacktestLevel>>;
  /** How its price intervals held; absent without prices. */
  readonly priceCoverage?: PriceCoverage;
}

export interface ComparedModel {
  /** Its place in the list that was passed, from 0. */
  readonly index: number;
  /** Its name, with as much of its options as tells it from the others. */
  readonly label: string;
  /** `null` if its fit failed, and for a portfolio, which is judged by its forecasts alone. */
  readonly inSample: InSampleScore | null;
  readonly outOfSample: OutOfSampleScore | null;
  /** What stopped its fit, or its backtest if it has `inSample`. The code is `null` unless logvol refused. */
  readonly error: {
    readonly code: ErrorCode | null;
    readonly message: string;
    readonly parts?: Warning['parts'];
  } | null;
  readonly warnings: readonly Warning[];
  /** On request, one value for each observation with NaN where there is none: of the whole fit, and as forecast out of sample. */
  readonly sigma?: { readonly fitted: Float64Array; readonly forecast: Float64Array | null };
}

export interface Comparison {
  /** Absent for one series. */
  readonly portfolio?: TestedPortfolio;
  /** Best first: by QLIKE, then by BIC, with those that failed last. */
  readonly models: readonly ComparedModel[];
  readonly inSample: { readonly rows: number };
  /** `null` if there is no such ranking; `verdict` then says why. */
  readonly outOfSample: {
    readonly rows: number;
    readonly window: number;
    readonly refit: number;
    readonly horizon?: number;
    readonly expanding?: boolean;
    readonly tail?: RiskTail;
  } | null;
  /** What the figures allow one to say, in plain sentences. */
  readonly verdict: readonly string[];
  /** What limits the comparison. */
  readonly notes: readonly string[];
  /** The models' warnings, one for each code. */
  readonly warnings: readonly Warning[];
}
