import type { MultivariateSelection, Selection } from '@logvol/selection';
import { checkTextOptions, isKind, isSeveral, requireKind } from '../arguments';
import {
  summarizeSelection,
  type MultivariateSelectionSummary,
  type SelectionSummary,
} from '../summary/summarize-selection';
import { page } from '../text/layout';
import { searchBlocks, selectionTitle } from '../text/search-lines';
import { formatFit } from './format-fit';
import type { TextOptions } from './format-warnings';

/** A selection for one series or several, or its summary, as text for a person. It is safe to print, whatever the names in it. */
export function formatSelection(
  given: Selection | MultivariateSelection | SelectionSummary | MultivariateSelectionSummary,
  options: TextOptions = {},
): string {
  requireKind('formatSelection', given, 'selection', 'selectionSummary');
  checkTextOptions('formatSelection', options);
  const selection = (isKind(given, 'selection') ? summarizeSelection(given as Selection) : given) as
    | SelectionSummary
    | MultivariateSelectionSummary;
  const [name, searches] = isSeveral(selection)
    ? [
        selection.fit.names.join(', '),
        selection.fit.names.map((series) => [` of ${series}`, selection.equations[series]] as const),
      ]
    : [selection.fit.data.name, [['', selection] as const]];
  const text = page([
    [selectionTitle(name, selection.level)],
    ...searches.flatMap(([of, { mean, variance }]) => [
      ...searchBlocks(`Mean${of}`, mean),
      ...searchBlocks(`Variance${of}`, variance),
    ]),
  ]);
  return `${text}\n${formatFit({ ...selection.fit, warnings: selection.warnings }, options)}`;
}
