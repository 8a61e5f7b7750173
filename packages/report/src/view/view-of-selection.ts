import type { Fit } from '@logvol/core';
import type { EquationSearch, MultivariateSelection, Selection, TermSearch } from '@logvol/selection';
import { MOST_IN_FULL, seriesText } from '../format/multivariate/fit';
import type { FitSummary, SummaryOptions } from '../summary/types';
import {
  summarizeSelection,
  type MultivariateSelectionSummary,
  type SelectionSummary,
} from '../summary/summarize-selection';
import { missedClustering } from '../text/diagnostic-lines';
import { count } from '../text/numbers';
import { endPointRows, PARTS, searchFacts, searchTitle, selectionTitle, tallies } from '../text/search-lines';
import { factsBlock, section, sentences, tableBlock, textBlock } from './blocks';
import type { Section, View, ViewOptions } from './types';
import type { ResultViewOptions } from './univariate/fit';
import { viewOfFit } from './view-of-fit';
import { foldedWarnings, NOT_CONVERGED } from './wording';
import { isSeveral, readViewOptions, requireKind } from '../arguments';

const MOST_NAMED = 8;
/** A smaller gap in BIC is, by the usual rule of thumb, no evidence. */
const SLIGHT = 2;
const AFTER_SEARCH = 'The p-values of the fit take no account of the search, and so overstate the evidence.';

function searchSections(subject: string, search: TermSearch): Section[] {
  const { general, paths } = search;
  if (general === null) return [];
  return section(searchTitle(subject, search), [
    factsBlock(searchFacts(search)),
    paths.length > 0 &&
      tableBlock(endPointRows(search, general), `End points of ${count(paths.length, 'path')}`),
  ]);
}

function leadOf(searches: readonly EquationSearch[]): string {
  const kept = tallies(searches).map(({ part, retained, offered }) => {
    const isNamed = searches.length === 1 && retained <= MOST_NAMED;
    const names = isNamed ? ` (${searches[0][part].retained.join(', ')})` : '';
    return `${retained} of ${count(offered, 'term')} in the ${part}${searches.length > 1 ? 's' : ''}${names}`;
  });
  const isClose = ({ endPoints: [winner, second] }: TermSearch): boolean =>
    second !== undefined && second.bic - winner.bic < SLIGHT;
  return sentences(
    `The search keeps ${kept.join(', and ')}.`,
    searches.some(({ mean, variance }) => isClose(mean) || isClose(variance)) &&
      `Another choice of terms is within ${SLIGHT} in BIC, so the data do not settle which is right.`,
  );
}

/** Of many series, each has one row in place of its searches. */
function searchesOf(summary: SelectionSummary | MultivariateSelectionSummary): Section[] {
  const both = (of: string, { mean, variance }: EquationSearch): Section[] => [
    ...searchSections(`Mean${of}`, mean),
    ...searchSections(`Variance${of}`, variance),
  ];
  if (!isSeveral(summary)) return both('', summary);
  const { fit, equations } = summary;
  if (fit.names.length <= MOST_IN_FULL)
    return fit.names.flatMap((name) => both(` of ${name}`, equations[name]));
  const retained = fit.names.map((name) => [
    name,
    ...PARTS.map((part) => equations[name][part].retained.join(', ') || 'none'),
  ]);
  return section('Retained terms', [tableBlock([['', ...PARTS], ...retained])]);
}

/** A selection for one series or several as a view: the searches, and then the fit that they end in. */
export function viewOfSelection(selection: Selection, options?: ResultViewOptions<SelectionSummary>): View;
export function viewOfSelection(
  selection: MultivariateSelection,
  options?: ResultViewOptions<MultivariateSelectionSummary>,
): View;
export function viewOfSelection(
  selection: Selection | MultivariateSelection,
  given?: SummaryOptions & ViewOptions,
): View {
  requireKind('viewOfSelection', selection, 'selection');
  const options = readViewOptions<ResultViewOptions<SelectionSummary | MultivariateSelectionSummary>>(
    'viewOfSelection',
    'selectionSummary',
    given,
  );
  const summary =
    options.summary ??
    summarizeSelection(selection as Selection, { name: options.name, source: options.source });
  const { fit, level, warnings } = summary;
  const searches = isSeveral(summary) ? summary.fit.names.map((name) => summary.equations[name]) : [summary];
  const fitted = viewOfFit(selection.fit as Fit, { ...options, summary: fit as FitSummary });
  const counts = tallies(searches).map(({ part, retained, offered }) => ({
    label: `Terms in the ${part}`,
    value: `${retained} of ${offered}`,
    note: 'retained',
  }));
  return {
    title: selectionTitle(isSeveral(fit) ? seriesText(fit.names) : fit.data.name, level),
    lead: sentences(
      !fit.converged && NOT_CONVERGED,
      leadOf(searches),
      !isSeveral(fit) && missedClustering(fit.diagnostics, fit.model.series === 'levels'),
    ),
    warnings: isSeveral(fit) ? foldedWarnings(warnings) : warnings,
    figures: [...counts, ...fitted.figures].slice(0, 4),
    sections: [
      ...searchesOf(summary),
      ...section('The selected model', [textBlock(sentences(fitted.lead, AFTER_SEARCH))]),
      ...fitted.sections,
    ],
  };
}
