import { formatUnivariateFit } from './fit';
import type { TextOptions } from '../format-warnings';
import type { SelectionSummary } from '../../summary/univariate/selection';
import { page } from '../../text/layout';
import { searchBlocks, selectionTitle } from '../../text/search-lines';

/** A selection as text for a person: the searches, and then the fit that they end in. */
export function formatUnivariateSelection(selection: SelectionSummary, options: TextOptions = {}): string {
  const { level, mean, variance, fit, warnings } = selection;
  const searches = page([
    [selectionTitle(fit.data.name, level)],
    ...searchBlocks('Mean', mean),
    ...searchBlocks('Variance', variance),
  ]);
  return `${searches}\n${formatUnivariateFit({ ...fit, warnings }, options)}`;
}
