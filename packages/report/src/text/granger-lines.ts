import type { MultivariateFitSummary } from '../summary/multivariate/fit';
import type { TestSummary } from '../summary/types';
import { table } from './layout';
import { count, fixed, pValue } from './numbers';

export const LEVEL = 0.05;
const MOST_TESTS = 20;

export interface GrangerTest extends TestSummary {
  readonly from: string;
  readonly to: string;
}

export function grangerTests({ names, equations }: MultivariateFitSummary): GrangerTest[] {
  return names.flatMap((to) =>
    Object.entries(equations[to].granger).map(([from, test]) => ({ from, to, ...test })),
  );
}

/** The tests of spillover. Of many, those with the smallest p-values. */
export function grangerTable(fit: MultivariateFitSummary): { rows: string[][]; notes: string[] } {
  const tests = grangerTests(fit);
  const isMany = tests.length > MOST_TESTS;
  if (isMany) tests.sort((a, b) => (a.pValue ?? 1) - (b.pValue ?? 1));
  const rows = tests
    .slice(0, MOST_TESTS)
    .map(({ from, to, statistic, pValue: p }) => [
      `${from} to ${to}`,
      fixed(statistic, 2),
      pValue(p),
      p === null ? 'cannot be tested' : p < LEVEL ? 'volatility spills over' : 'no spillover found',
    ]);
  const rejected = tests.filter(({ pValue: p }) => p !== null && p < LEVEL).length;
  const note = `The strongest of ${count(tests.length, 'test')}. ${rejected} reject, where chance alone would give about ${Math.round(LEVEL * tests.length)}.`;
  return { rows: [['', 'Wald', 'p-value', 'at the 5% level'], ...rows], notes: isMany ? [note] : [] };
}

export function grangerLines(fit: MultivariateFitSummary): string[] {
  const { rows, notes } = grangerTable(fit);
  return rows.length === 1 ? [] : [...table(rows, 'lrrl'), ...notes];
}
