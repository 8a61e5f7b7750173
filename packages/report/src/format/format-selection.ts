import type { MultivariateSelection, Selection } from '@logvol/selection';
import { checkTextOptions, isKind, requireKind } from '../arguments';
import { summarizeSelection } from '../summary/summarize-selection';
import type { MultivariateSelectionSummary } from '../summary/multivariate/selection';
import type { SelectionSummary } from '../summary/univariate/selection';
import { formatMultivariateSelection } from './multivariate/selection';
import { formatUnivariateSelection } from './univariate/selection';
import type { TextOptions } from './format-warnings';

/** A selection for one series or several, or its summary, as text for a person. It is safe to print, whatever the names in it. */
export function formatSelection(
  given: Selection | MultivariateSelection | SelectionSummary | MultivariateSelectionSummary,
  options: TextOptions = {},
): string {
  requireKind('formatSelection', given, 'selection', 'selectionSummary');
  checkTextOptions('formatSelection', options);
  const selection = (isKind(given, 'selection') ? summarizeSelection(given as Selection) : given) as
    SelectionSummary | MultivariateSelectionSummary;
  return 'equations' in selection
    ? formatMultivariateSelection(selection, options)
    : formatUnivariateSelection(selection, options);
}
