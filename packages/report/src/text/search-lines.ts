import type {
  DeletionOutcome,
  EquationSearch,
  ScoredTerms,
  SelectionStep,
  TermSearch,
} from '@logvol/selection';
import { facts, fill, section, table, wrap, type Fact } from './layout';
import { count, fixed, pValue, roundedPercent } from './numbers';

const outcomes: Readonly<Record<DeletionOutcome, string>> = {
  deleted: 'deleted',
  encompassing: 'the encompassing test rejects',
  ljungBox: 'Ljung-Box on z fails',
  ljungBoxSquared: 'Ljung-Box on z² fails',
};

const listed = (names: readonly string[]): string => names.join(', ') || 'none';

function checksText({ diagnostics }: TermSearch): string {
  const on = diagnostics.map((name) => (name === 'ljungBox' ? 'z' : 'z²')).join(' and ');
  return on === '' ? 'the encompassing test alone' : `the encompassing test, and Ljung-Box on ${on}`;
}

function reason({ paths, endPoints: [winner, second] }: TermSearch): string {
  if (paths.length === 0) return 'No free term of the general model is insignificant, so it stands.';
  if (second === undefined) return 'The search found no other end point.';
  return `End point 1 has the least BIC, ${fixed(second.bic - winner.bic, 2)} below that of end point 2.`;
}

function differences({ terms }: ScoredTerms, winner: readonly string[]): string {
  return [
    ...terms.filter((name) => !winner.includes(name)).map((name) => `+${name}`),
    ...winner.filter((name) => !terms.includes(name)).map((name) => `−${name}`),
  ].join(' ');
}

/** The last column tells each end point from the winner. */
export function endPointRows({ endPoints, retained }: TermSearch, general: ScoredTerms): string[][] {
  const row = (label: string, { terms, logLikelihood, bic }: ScoredTerms): string[] => [
    label,
    String(terms.length),
    fixed(logLikelihood, 2),
    fixed(bic, 2),
  ];
  const rows = [
    ['', 'terms', 'log-likelihood', 'BIC'],
    ...endPoints.map((end, i) => row(`End point ${i + 1}`, end)),
    row('General', general),
  ];
  const notes = ['against the winner', ...endPoints.map((end) => differences(end, retained) || 'winner'), ''];
  return rows.map((cells, i) => [...cells, notes[i]]);
}

function endPointLines(search: TermSearch, general: ScoredTerms): string[] {
  const rows = endPointRows(search, general);
  return table(
    rows.map((cells) => cells.slice(0, -1)),
    'lrrr',
  ).flatMap((line, i) => wrap(rows[i][4], `${line}  `));
}

function pathLines({ paths, endPoints, allAtOnce }: TermSearch): string[] {
  const rows = endPoints.flatMap((_, i) => {
    const starts = paths.filter(({ endPoint }) => endPoint === i).map(({ steps }) => steps[0].term);
    return starts.length === 0 ? [] : [[`To end point ${i + 1}`, `from ${listed(starts)}`] as const];
  });
  if (allAtOnce === null) return [];
  const { outcome, endPoint } = allAtOnce;
  const atOnce = endPoint === null ? `no end point: ${outcomes[outcome]}` : `to end point ${endPoint + 1}`;
  return facts([...rows, ['All at once', atOnce]]);
}

/** The first path that ends at the winner, step by step. */
function stepLines({ paths }: TermSearch): string[] {
  const steps = paths.find(({ endPoint }) => endPoint === 0)?.steps;
  if (steps === undefined) return [];
  const named = (step: SelectionStep): string => `${step.term} (${pValue(step.pValue)})`;
  const deleted = steps.filter(({ outcome }) => outcome === 'deleted').map(named);
  const locked = steps.filter(({ outcome }) => outcome !== 'deleted');
  return [
    ...fill(deleted.length > 0 ? deleted : ['nothing'], 'A winning path deletes '),
    ...locked.flatMap((step) => wrap(`It locks ${named(step)}, since without it ${outcomes[step.outcome]}.`)),
  ];
}

export function searchTitle(subject: string, { general, retained }: TermSearch): string {
  return general === null
    ? `${subject}: ${retained.length === 0 ? 'zero' : 'your own'}, so there is nothing to select`
    : `${subject}: ${retained.length} of ${count(general.terms.length, 'term')} retained, on ${count(general.rows, 'observation')}`;
}

export function searchFacts(search: TermSearch): Fact[] {
  const { retained, dropped, kept, paths } = search;
  return [
    ['Retained', listed(retained)],
    ...(kept.length > 0 ? [['Kept by you', listed(kept)] as const] : []),
    ['Dropped', listed(dropped)],
    ...(paths.length > 0 ? [['Checks', checksText(search)] as const] : []),
    ['Why', reason(search)],
  ];
}

/** The blocks of lines that tell one search. `subject` is such as `Mean` or `Variance of USD`. */
export function searchBlocks(subject: string, search: TermSearch): string[][] {
  const { general, paths } = search;
  const title = searchTitle(subject, search);
  if (general === null) return [[title]];
  const summary = facts(searchFacts(search));
  if (paths.length === 0) return [section(title, summary)];
  return [
    section(title, [...summary, '', ...endPointLines(search, general)]),
    section(
      `${subject}: ${count(paths.length, 'path')}, each named by its first term (p-values in brackets)`,
      [...pathLines(search), ...stepLines(search)],
    ),
  ];
}

export const selectionTitle = (subject: string | null, level: number): string =>
  `General-to-specific selection${subject === null ? '' : ` for ${subject}`}, at the ${roundedPercent(level, 10)} level`;

export const PARTS = ['mean', 'variance'] as const;

/** For the mean and the variance, if they were searched, the terms retained and offered over all equations. */
export function tallies(
  searches: readonly EquationSearch[],
): { part: (typeof PARTS)[number]; retained: number; offered: number }[] {
  return PARTS.map((part) => {
    const made = searches.map((search) => search[part]).filter(({ general }) => general !== null);
    const retained = made.reduce((sum, search) => sum + search.retained.length, 0);
    const offered = made.reduce((sum, { general }) => sum + (general?.terms.length ?? 0), 0);
    return { part, retained, offered };
  }).filter(({ offered }) => offered > 0);
}
