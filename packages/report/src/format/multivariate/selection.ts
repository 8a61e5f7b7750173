import type { TextOptions } from '../format-warnings';
import { formatMultivariateFit } from './fit';
import type { MultivariateSelectionSummary } from '../../summary/multivariate/selection';
import { page } from '../../text/layout';
import { searchBlocks, selectionTitle } from '../../text/search-lines';

/** A selection for several series as text: each equation's searches, and then the fit that they end in. */
export function formatMultivariateSelection(
  selection: MultivariateSelectionSummary,
  options: TextOptions = {},
): string {
  const { level, equations, fit, warnings } = selection;
  const searches = page([
    [selectionTitle(fit.names.join(', '), level)],
    ...fit.names.flatMap((name) => [
      ...searchBlocks(`Mean of ${name}`, equations[name].mean),
      ...searchBlocks(`Variance of ${name}`, equations[name].variance),
    ]),
  ]);
  return `${searches}\n${formatMultivariateFit({ ...fit, warnings }, options)}`;
}
