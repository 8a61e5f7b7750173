import type { MultivariateSelectionSummary } from '../summary/multivariate/selection';
import type { SelectionSummary } from '../summary/univariate/selection';
import { formatMultivariateSelection } from './multivariate/selection';
import { formatUnivariateSelection } from './univariate/selection';
import type { TextOptions } from './format-warnings';

/** A selection for one series or several as text for a person. It is safe to print, whatever the names in it. */
export function formatSelection(
  selection: SelectionSummary | MultivariateSelectionSummary,
  options?: TextOptions,
): string {
  return 'equations' in selection
    ? formatMultivariateSelection(selection, options)
    : formatUnivariateSelection(selection, options);
}
