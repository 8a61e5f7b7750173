import type { EquationSearch, MultivariateSelection, Selection, TermSearch } from '@logvol/selection';
import { MOST_IN_FULL, seriesText } from '../format/multivariate/fit';
import type { SummaryOptions } from '../summary/types';
import {
  summarizeSelection,
  type MultivariateSelectionSummary,
  type SelectionSummary,
} from '../summary/summarize-selection';
import { missedClustering } from '../text/diagnostic-lines';
import { count } from '../text/numbers';
import { endPointRows, searchFacts, searchTitle, selectionTitle } from '../text/search-lines';
import { factsBlock, section, sentences, tableBlock, textBlock } from './blocks';
import type { Section, View, ViewOptions } from './types';
import { viewOfUnivariateFit, type ResultViewOptions } from './univariate/fit';
import { viewOfMultivariateFit } from './multivariate/fit';
import { foldedWarnings, NOT_CONVERGED } from './wording';
import { isSeveral, readViewOptions, requireKind } from '../arguments';

const MOST_NAMED = 8;
/** A smaller gap in BIC is, by the usual rule of thumb, no evidence. */
const SLIGHT = 2;
const PARTS = ['mean', 'variance'] as const;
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

/** For the mean and the variance, if they were searched, the terms retained and offered over all equations. */
function tallies(
  searches: readonly EquationSearch[],
): { part: (typeof PARTS)[number]; retained: number; offered: number }[] {
  return PARTS.map((part) => {
    const made = searches.map((search) => search[part]).filter(({ general }) => general !== null);
    const retained = made.reduce((sum, search) => sum + search.retained.length, 0);
    return {
      part,
      retained,
      offered: made.reduce((sum, { general }) => sum + (general?.terms.length ?? 0), 0),
    };
  }).filter(({ offered }) => offered > 0);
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

/** The view of the selected fit, behind the searches that led to it. */
function withSearches(
  fitted: View,
  searches: readonly EquationSearch[],
  own: Pick<View, 'title' | 'lead' | 'warnings' | 'sections'>,
): View {
  const counts = tallies(searches).map(({ part, retained, offered }) => ({
    label: `Terms in the ${part}`,
    value: `${retained} of ${offered}`,
    note: 'retained',
  }));
  const caveat = section('The selected model', [textBlock(sentences(fitted.lead, AFTER_SEARCH))]);
  return {
    ...own,
    figures: [...counts, ...fitted.figures].slice(0, 4),
    sections: [...own.sections, ...caveat, ...fitted.sections],
  };
}

function viewOfUnivariateSelection(
  selection: Selection,
  options: ResultViewOptions<SelectionSummary> = {},
): View {
  const { summary = summarizeSelection(selection, { name: options.name, source: options.source }) } = options;
  const { fit, mean, variance } = summary;
  return withSearches(viewOfUnivariateFit(selection.fit, { ...options, summary: fit }), [summary], {
    title: selectionTitle(fit.data.name, summary.level),
    lead: sentences(
      !fit.converged && NOT_CONVERGED,
      leadOf([summary]),
      missedClustering(fit.diagnostics, fit.model.series === 'levels'),
    ),
    warnings: summary.warnings,
    sections: [...searchSections('Mean', mean), ...searchSections('Variance', variance)],
  });
}

/** Of many series, each has one row in place of its searches. */
function viewOfMultivariateSelection(
  selection: MultivariateSelection,
  options: ResultViewOptions<MultivariateSelectionSummary> = {},
): View {
  const { summary = summarizeSelection(selection, { source: options.source }) } = options;
  const { fit, equations } = summary;
  const searches = fit.names.map((name) => equations[name]);
  const retained = fit.names.map((name) => [
    name,
    ...PARTS.map((part) => equations[name][part].retained.join(', ') || 'none'),
  ]);
  return withSearches(viewOfMultivariateFit(selection.fit, { ...options, summary: fit }), searches, {
    title: selectionTitle(seriesText(fit.names), summary.level),
    lead: sentences(!fit.converged && NOT_CONVERGED, leadOf(searches)),
    warnings: foldedWarnings(summary.warnings),
    sections:
      fit.names.length > MOST_IN_FULL
        ? section('Retained terms', [tableBlock([['', ...PARTS], ...retained])])
        : fit.names.flatMap((name) => [
            ...searchSections(`Mean of ${name}`, equations[name].mean),
            ...searchSections(`Variance of ${name}`, equations[name].variance),
          ]),
  });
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
  const options = readViewOptions('viewOfSelection', 'selectionSummary', given);
  return isSeveral(selection)
    ? viewOfMultivariateSelection(selection, options)
    : viewOfUnivariateSelection(selection, options);
}
