import { studentTail } from '@logvol/distributions';
import type { Checks } from './checks';
import type { SearchedEquation } from './equations';
import type { Subset } from './general-regression';
import type { Settings } from './settings';
import { tStatistics } from './t-statistics';
import type { ScoredTerms, SelectionStep, TermSearch } from './types';

/** Paths meet, so each subset is worked out once. */
function remembered<Value>(compute: (subset: Subset) => Value): (subset: Subset) => Value {
  const seen = new Map<string, Value>();
  return (subset) => {
    const key = subset.join();
    const value = seen.get(key) ?? compute(subset);
    seen.set(key, value);
    return value;
  };
}

/**
 * The multi-path general-to-specific search of Sucarrat, Grønneberg and Escribano (2013). After each step it yields
 * the share of the paths that are done.
 */
export function* search(
  equation: SearchedEquation,
  checks: Checks,
  { level, keep }: Settings,
): Generator<number, TermSearch> {
  const { constant, names, regression } = equation;
  const { all, rows } = regression;
  const tOf = remembered(tStatistics(regression));
  const judge = remembered(checks.judge);
  const score = remembered((subset): ScoredTerms => {
    const terms = [constant, ...subset.map((term) => names[term])];
    const logLikelihood = equation.logLikelihood(subset);
    return { terms, logLikelihood, bic: -2 * logLikelihood + terms.length * Math.log(rows) };
  });
  const pValueOf = (subset: Subset, term: number): number =>
    2 * studentTail(Math.abs(tOf(subset)[subset.indexOf(term)]), rows - subset.length - 1);

  /** The free term with the largest p-value. */
  function weakest(subset: Subset, locked: ReadonlySet<number>): number | undefined {
    const sizes = tOf(subset).map((t, i) => (locked.has(subset[i]) ? Infinity : Math.abs(t)));
    const least = Math.min(...sizes);
    return least === Infinity ? undefined : subset[sizes.indexOf(least)];
  }

  const kept = all.filter((term) => keep.includes(names[term]));
  const starts = all.filter((term) => !kept.includes(term) && pValueOf(all, term) > level);
  const walked: { steps: SelectionStep[]; end: ScoredTerms }[] = [];
  for (const start of starts) {
    const locked = new Set(kept);
    const steps: SelectionStep[] = [];
    let subset = all;
    for (let term: number | undefined = start; term !== undefined; term = weakest(subset, locked)) {
      const pValue = pValueOf(subset, term);
      if (pValue <= level) break;
      const smaller = subset.toSpliced(subset.indexOf(term), 1);
      const outcome = judge(smaller);
      steps.push({ term: names[term], pValue, outcome });
      if (outcome === 'deleted') subset = smaller;
      else locked.add(term);
      yield walked.length / starts.length;
    }
    walked.push({ steps, end: score(subset) });
  }

  const significant = all.filter((term) => !starts.includes(term));
  const outcome = starts.length === 0 ? null : judge(significant);
  const shortCut = outcome === null || outcome === 'deleted' ? [score(significant)] : [];
  const endPoints = [...new Set([...walked.map(({ end }) => end), ...shortCut])].sort(
    (a, b) => a.bic - b.bic,
  );
  const retained = endPoints[0].terms;
  return {
    retained,
    dropped: names.filter((name) => !retained.includes(name)),
    kept: kept.map((term) => names[term]),
    general: { ...score(all), rows },
    diagnostics: checks.active,
    paths: walked.map(({ steps, end }) => ({ steps, endPoint: endPoints.indexOf(end) })),
    allAtOnce: outcome && {
      outcome,
      endPoint: outcome === 'deleted' ? endPoints.indexOf(shortCut[0]) : null,
    },
    endPoints,
  };
}
