import type { Fit } from '@logvol/core';
import { check, invalidOption, readOptions, wrongArgument } from '@logvol/core/internal/options';
import type { Comparison } from '@logvol/forecast';
import type { FitTests } from '@logvol/inference';
import type { MultivariateFit } from '@logvol/multivariate';
import type { MultivariateSelection, Selection } from '@logvol/selection';
import { isKind, isSeveral, requireKind } from '../arguments';
import type { MultivariateFitSummary } from '../summary/multivariate/fit';
import { summarizeFit } from '../summary/summarize-fit';
import type { MultivariateSelectionSummary, SelectionSummary } from '../summary/summarize-selection';
import type { FitSummary } from '../summary/types';
import { count } from '../text/numbers';
import { tallies } from '../text/search-lines';
import { sheetOfFits, sheetsOfSystem } from './estimates';
import { sheetOfComparison, sheetOfTests } from './sheets';
import { typeset, type Sheet } from './typeset';

type OneFit = Fit | FitSummary;
type AnySelection = Selection | SelectionSummary | MultivariateSelection | MultivariateSelectionSummary;

/** What `formatTable` lays out. The members of a list stand side by side. */
export type Tabulated =
  | OneFit
  | readonly OneFit[]
  | MultivariateFit
  | MultivariateFitSummary
  | Comparison
  | AnySelection
  | FitTests
  | readonly FitTests[];

export interface TableOptions {
  /** `markdown` by default. */
  readonly format?: 'latex' | 'markdown';
  readonly caption?: string;
  /** One for each fit, or each fit's tests; the models' names by default. */
  readonly headings?: readonly string[];
  /** For a comparison, the fits of its models in the order in which those were given. They bring the standard errors. */
  readonly fits?: readonly (Fit | FitSummary | null)[];
}

const isOneFit = (value: object): boolean =>
  (isKind(value, 'fit') || isKind(value, 'fitSummary')) && !isSeveral(value);
const listWhere = (holds: (item: never) => boolean) => (value: unknown) =>
  Array.isArray(value) && (value as never[]).every(holds);

const checks = {
  format: check.oneOf('latex', 'markdown'),
  caption: check.string,
  headings: check.rule<readonly string[]>(
    'a list of texts',
    listWhere((item) => typeof item === 'string'),
  ),
  fits: check.rule<TableOptions['fits']>(
    'a list of fits',
    listWhere((item) => item === null || isOneFit(item)),
  ),
};

const summaryOf = (fit: OneFit): FitSummary => ('update' in fit ? summarizeFit(fit) : fit);

/** The user's headings, or the models' names, which are numbered if some are the same. */
function headingsOf(
  items: readonly { model: { name: string } }[],
  given?: readonly string[],
): readonly string[] {
  if (given && given.length !== items.length)
    throw invalidOption(
      'headings',
      `has ${count(given.length, 'heading')} for ${count(items.length, 'column')}. Give one each.`,
    );
  const names = items.map(({ model }) => model.name);
  return given ?? (new Set(names).size < names.length ? names.map((name, j) => `(${j + 1}) ${name}`) : names);
}

function sheetsOfFit(
  title: string,
  given: OneFit | MultivariateFit | MultivariateFitSummary,
  headings?: readonly string[],
): Sheet[] {
  const fit = summaryOf(given as OneFit) as FitSummary | MultivariateFitSummary;
  if (isSeveral(fit)) return sheetsOfSystem(`${title} of ${fit.model.name}`, fit);
  const caption = `${title} of ${fit.model.name}${fit.data.name ? ` for ${fit.data.name}` : ''}`;
  return [sheetOfFits(caption, [fit], headingsOf([fit], headings))];
}

function sheetsOfSelection(selection: AnySelection, headings?: readonly string[]): Sheet[] {
  const searches = 'equations' in selection ? Object.values(selection.equations) : [selection];
  const parts = tallies(searches);
  const [kept, offered] = (['retained', 'offered'] as const).map((key) =>
    parts.reduce((sum, part) => sum + part[key], 0),
  );
  const note = `A general-to-specific search at the level ${selection.level} kept ${kept} of ${count(offered, 'term')}. The p-values take no account of the search.`;
  const [first, ...rest] = sheetsOfFit('Selected terms', selection.fit, headings);
  return [{ ...first, notes: [...first.notes, note] }, ...rest];
}

function sheetsOf(given: Tabulated, { headings, fits }: TableOptions): Sheet[] {
  const list = [given].flat() as object[];
  if (list.length > 0 && list.every((item) => isKind(item, 'tests')))
    return [sheetOfTests(list as FitTests[], headingsOf(list as FitTests[], headings))];
  if (Array.isArray(given)) {
    if (list.length === 0 || !list.every(isOneFit))
      throw wrongArgument('formatTable', 'a list of fits of one series each, or of their tests', given);
    const summaries = (list as OneFit[]).map(summaryOf);
    return [sheetOfFits('Estimates', summaries, headingsOf(summaries, headings))];
  }
  requireKind(
    'formatTable',
    given,
    'fit',
    'fitSummary',
    'comparison',
    'selection',
    'selectionSummary',
    'tests',
  );
  if (isKind(given, 'comparison'))
    return [
      sheetOfComparison(
        given as Comparison,
        fits?.map((fit) => fit && summaryOf(fit)),
      ),
    ];
  return 'fit' in given
    ? sheetsOfSelection(given, headings)
    : sheetsOfFit('Estimates', given as OneFit, headings);
}

/** Fits, a comparison, a selection or tests as a table in LaTeX or Markdown. Every name in it stays text. */
export function formatTable(given: Tabulated, options: TableOptions = {}): string {
  const { format = 'markdown', caption, ...others } = readOptions('formatTable', options, checks);
  const [first, ...rest] = sheetsOf(given, others);
  return typeset([{ ...first, caption: caption ?? first.caption }, ...rest], format);
}
