import type { MultivariateSelection, Selection } from '@logvol/selection';
import { summarizeMultivariateSelection, type MultivariateSelectionSummary } from './multivariate/selection';
import type { SummaryOptions } from './types';
import { summarizeUnivariateSelection, type SelectionSummary } from './univariate/selection';
import { readSummaryOptions, requireKind } from '../arguments';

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
  const options = readSummaryOptions('summarizeSelection', given);
  return 'equations' in selection
    ? summarizeMultivariateSelection(selection, options)
    : summarizeUnivariateSelection(selection, options);
}
