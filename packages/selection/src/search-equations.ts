import type { FitOptions, Model, Warning } from '@logvol/core';
import { Pacer, invalidOption, named, say } from '@logvol/core/internal/options';
import { termRegressions, type TermRegressions } from '@logvol/loggarch/internal';
import { checksOf, DIAGNOSTIC_LEVEL } from './checks';
import { searchedMean, searchedVariance, type SearchedEquation } from './equations';
import { search } from './search';
import { requireSearchable, type Settings } from './settings';
import type { EquationSearch, SelectionDiagnostic, TermSearch } from './types';

/** One series with its model and the values of its regressors. */
export interface SeriesProblem {
  readonly model: Model;
  readonly returns: ArrayLike<number>;
  readonly data: FitOptions;
}

/** The units of progress in one search. */
const UNITS = 100;

function regressionsOf({ model, returns, data }: SeriesProblem): TermRegressions {
  requireSearchable(model);
  return termRegressions(model, returns, data);
}

/** Fits the general models, so that any fault of theirs shows before a search. Answers their parameter names. */
function checkGeneral(problems: readonly SeriesProblem[], { keep }: Settings): string[][] {
  const names = problems.map(({ model, returns, data }) => {
    requireSearchable(model);
    return Object.keys(model.fit(returns, { ...data, standardErrors: false }).params);
  });
  const known = new Set(names.flat());
  const unknown = keep.find((name) => !known.has(name));
  if (unknown === undefined) return names;
  throw invalidOption(
    'keep',
    `names ${unknown}, which the general model lacks. It has ${[...known].join(', ')}.`,
  );
}

function unsearched(retained: readonly string[]): TermSearch {
  return {
    retained,
    dropped: [],
    kept: [],
    general: null,
    diagnostics: [],
    paths: [],
    allAtOnce: null,
    endPoints: [],
  };
}

function switchedOffWarning(subject: string, diagnostic: SelectionDiagnostic): Warning {
  const isSquared = diagnostic === 'ljungBoxSquared';
  const fix = !subject.startsWith('mean')
    ? `More terms in the ${isSquared ? 'variance' : 'mean'} may fix it.`
    : isSquared
      ? 'That is usual where the volatility moves, and the standard errors allow for it.'
      : say`More ${named('ar')} lags may fix it.`;
  return {
    code: 'diagnostic-off',
    ...say`The general ${subject} itself fails Ljung-Box on ${isSquared ? 'z²' : 'z'} at
        ${100 * DIAGNOSTIC_LEVEL}%, so its search ran without that check. ${fix}`,
  };
}

/**
 * Searches every mean, and then every variance on the residuals of the selected means. `problemsAfter` builds the
 * series' models, given the terms that each has lost so far. It pauses after each step, with the number of searches done.
 */
export function* searchEquations(
  problemsAfter: (dropped: readonly (readonly string[])[]) => readonly SeriesProblem[],
  settings: Settings,
): Generator<number, { searches: EquationSearch[]; warnings: Warning[] }> {
  const problems = problemsAfter([]);
  const parameterNames = checkGeneral(problems, settings);
  const warnings: Warning[] = [];

  function* run(
    stage: number,
    kind: string,
    { name }: FitOptions,
    equation: SearchedEquation,
  ): Generator<number, TermSearch> {
    const checks = checksOf(equation, settings);
    const steps = search(equation, checks, settings);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield stage + step.value;
    const found = step.value;
    const subject = name === undefined ? kind : `${kind} of "${name}"`;
    if (found.paths.length > 0)
      warnings.push(...checks.switchedOff.map((off) => switchedOffWarning(subject, off)));
    return found;
  }

  const means: TermSearch[] = [];
  for (const [i, problem] of problems.entries()) {
    const design = regressionsOf(problem).mean();
    means.push(
      design === null
        ? unsearched(parameterNames[i].slice(0, parameterNames[i].indexOf('omega')))
        : yield* run(i, 'mean', problem.data, searchedMean(design)),
    );
  }
  const searches: EquationSearch[] = [];
  for (const [i, problem] of problemsAfter(means.map(({ dropped }) => dropped)).entries()) {
    const equation = searchedVariance(regressionsOf(problem).variance());
    searches.push({
      mean: means[i],
      variance: yield* run(problems.length + i, 'variance', problem.data, equation),
    });
  }
  return { searches, warnings };
}

/** Runs the searches of some series so that progress is told and an abort is heard. */
export async function paced<Result>(
  steps: Generator<number, Result>,
  series: number,
  { onProgress, signal }: Settings,
): Promise<Result> {
  signal?.throwIfAborted();
  const total = 2 * series * UNITS;
  const result = await new Pacer(signal).run(steps, (done) =>
    onProgress?.({ done: Math.floor(done * UNITS), total }),
  );
  onProgress?.({ done: total, total });
  return result;
}

export const droppedBy = ({ mean, variance }: EquationSearch): string[] => [
  ...mean.dropped,
  ...variance.dropped,
];
