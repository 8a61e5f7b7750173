import type { Fit, Warning } from '@logvol/core';
import type { MultivariateSelection, Selection } from '@logvol/selection';
import type { MultivariateFitSummary } from './multivariate/fit';
import { summarizeFit } from './summarize-fit';
import type { FitSummary, SummaryOptions } from './types';
import { isSeveral, readSummaryOptions, requireKind } from '../arguments';

export interface SelectionSummary extends Pick<Selection, 'level' | 'mean' | 'variance'> {
  readonly fit: FitSummary;
  /** Those of the search and of the fit. */
  readonly warnings: readonly Warning[];
}

/** Its warnings are those of the searches and of the fit. */
export interface MultivariateSelectionSummary extends Omit<MultivariateSelection, 'fit' | 'general'> {
  readonly fit: MultivariateFitSummary;
}

/** A selection for one series or for several as plain JSON. */
export function summarizeSelection(
  selection: Selection,
  options?: Omit<SummaryOptions, 'restoredFrom'>,
): SelectionSummary;
export function summarizeSelection(
  selection: MultivariateSelection,
  options?: Pick<SummaryOptions, 'source'>,
): MultivariateSelectionSummary;
export function summarizeSelection(
  selection: Selection | MultivariateSelection,
  given?: Omit<SummaryOptions, 'restoredFrom'>,
): SelectionSummary | MultivariateSelectionSummary {
  requireKind('summarizeSelection', selection, 'selection');
  const fit = summarizeFit(selection.fit as Fit, readSummaryOptions('summarizeSelection', given));
  const searches = isSeveral(selection)
    ? { equations: selection.equations }
    : { mean: selection.mean, variance: selection.variance };
  return {
    level: selection.level,
    ...searches,
    fit,
    warnings: [...selection.warnings, ...fit.warnings],
  } as SelectionSummary;
}
