import type { CovarianceKind, Criterion, Equation, Model, Properties, Warning } from '@logvol/core';
import type { SeriesSet } from '@logvol/io';

/** Where a series came from, and what was decided in reading it. */
export type Source = Pick<SeriesSet, 'file' | 'kind' | 'transform' | 'where' | 'choices'>;

export interface SummaryOptions {
  /** The name of the series. */
  readonly name?: string;
  /** For a fit that was restored and carried on, the dates of its estimation. */
  readonly restoredFrom?: { readonly from: string | null; readonly to: string | null };
  /** What `readSeries` answered, or just these fields of it. Its warnings join the fit's. */
  readonly source?: Source & { readonly warnings?: readonly Warning[] };
}

export interface ModelSummary {
  readonly id: string;
  readonly name: string;
  readonly series: Model['series'];
  readonly options: object;
}

export interface TestSummary {
  readonly statistic: number | null;
  readonly pValue: number | null;
}

export type Figures = Readonly<Record<string, number | null>>;

/** The period after the last observation, in the unit of the returns. */
export interface NextPeriod {
  /** The date that follows in the rhythm of the observations, with no knowledge of holidays. */
  readonly date: string | null;
  readonly mean: number | null;
  readonly volatility: number | null;
  /** Why the figures are `null`, if they are. */
  readonly reason: string | null;
}

/** How the recursion starts: `mean`, another choice of the option `presample`, or `none` for a regression on lags. */
export interface Presample {
  readonly rule: string;
  readonly description: string;
}

/** A fit as plain JSON. A number that does not exist is `null`. */
export interface FitSummary {
  readonly model: ModelSummary;
  readonly source: Source | null;
  readonly data: {
    readonly name: string | null;
    readonly observations: number;
    readonly zeros: number;
    /** The returns in the likelihood. */
    readonly used: number;
    /** The dates of the first and the last observation. */
    readonly from: string | null;
    readonly to: string | null;
  };
  /** For a saved model, the later observations that its state has run over. */
  readonly carriedOn: { readonly rows: number; readonly to: string | null } | null;
  /** The mean equation, unless the mean is zero, and then the variance equation. */
  readonly formulas: readonly Equation[];
  readonly params: Figures;
  readonly standardErrors: Figures;
  /** Two-sided, from the normal distribution, for the hypothesis that the parameter is 0. None for `nu`, which cannot be. */
  readonly pValues: Figures;
  /** The parameters that the user fixed, and those whose estimate is on a bound. Neither has a standard error. */
  readonly fixed: readonly string[];
  readonly onBound: readonly string[];
  /** The equations that the estimates were made to obey, if any. */
  readonly restrictions?: readonly string[];
  readonly presample?: Presample;
  readonly covarianceKind: CovarianceKind | null;
  /** What the estimates rest on; `null` if the model does not say. */
  readonly criterion?: Criterion | null;
  readonly logLikelihood: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
  readonly converged: boolean;
  readonly persistence: number | null;
  readonly halfLife: number | null;
  /** What theory says in brief, if the estimates are true and z has the distribution with the id `density`. */
  readonly properties: Properties & { readonly density: string };
  readonly next: NextPeriod;
  readonly details: Readonly<Record<string, number | boolean | null>>;
  readonly diagnostics: {
    readonly lags: number;
    readonly ljungBox: TestSummary;
    readonly ljungBoxSquared: TestSummary;
    readonly archLm: TestSummary;
    readonly jarqueBera: TestSummary;
    readonly signBias: TestSummary;
  };
  readonly warnings: readonly Warning[];
}

/** What a fit of one series has in common with each equation of a system. */
export type Estimated = Omit<FitSummary, 'source' | 'carriedOn'>;
