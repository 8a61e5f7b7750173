import type { Fit, Model, RowData, Several, Warning } from '@logvol/core';
import type { ByName, MultivariateFit, MultivariateModel } from '@logvol/multivariate';

export interface SelectOptions extends RowData {
  /** What messages call one series. */
  readonly name?: string;
  /** Terms that stay whatever their p-value, by parameter name. With several series, in each equation that has them. */
  readonly keep?: Several<string>;
  /** The level of the t tests and of the encompassing test; 0.05 by default. */
  readonly level?: number;
  /** By default a deletion must leave Ljung-Box on z and on z² above 2.5%. `none` switches both off. */
  readonly diagnostics?: 'ljung-box' | 'none';
  /** `done` runs up to `total`. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

export type SelectionDiagnostic = 'ljungBox' | 'ljungBoxSquared';

/** That a deletion was made, or the check that forbade it. */
export type DeletionOutcome = 'deleted' | 'encompassing' | SelectionDiagnostic;

/** One try at deleting a term. A term that may not go is locked for the rest of its path. */
export interface SelectionStep {
  readonly term: string;
  /** In the model before this step. */
  readonly pValue: number;
  readonly outcome: DeletionOutcome;
}

export interface SelectionPath {
  readonly steps: readonly SelectionStep[];
  /** Its place in `endPoints`, from 0. */
  readonly endPoint: number;
}

/** One equation with some of the terms, scored on the observations of the general model. */
export interface ScoredTerms {
  /** Parameter names, the constant first. */
  readonly terms: readonly string[];
  readonly logLikelihood: number;
  readonly bic: number;
}

/** The search in a mean or in a variance, as plain JSON. */
export interface TermSearch {
  /** The parameter names of the winner. */
  readonly retained: readonly string[];
  readonly dropped: readonly string[];
  /** Those of `retained` that the user locked. */
  readonly kept: readonly string[];
  /** `null` for a mean that is zero or the user's own, which is not searched and has no end points. */
  readonly general: (ScoredTerms & { readonly rows: number }) | null;
  /** The diagnostics that deletions had to pass. */
  readonly diagnostics: readonly SelectionDiagnostic[];
  /** One for each insignificant free term of the general model. */
  readonly paths: readonly SelectionPath[];
  /** The try at deleting all of those terms at once; `null` if there are none. */
  readonly allAtOnce: { readonly outcome: DeletionOutcome; readonly endPoint: number | null } | null;
  /** By rising BIC, so the first is the winner. */
  readonly endPoints: readonly ScoredTerms[];
}

export interface EquationSearch {
  readonly mean: TermSearch;
  readonly variance: TermSearch;
}

export interface Selection extends EquationSearch {
  readonly general: Model;
  readonly level: number;
  /** The general model with the option `drop`, fitted. */
  readonly fit: Fit;
  /** Those of the search. The fit has its own. */
  readonly warnings: readonly Warning[];
}

export interface MultivariateSelection extends Pick<Selection, 'level' | 'warnings'> {
  readonly general: MultivariateModel;
  readonly equations: ByName<EquationSearch>;
  readonly fit: MultivariateFit;
}
