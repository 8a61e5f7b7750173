import { afterMean, offsetsOf, searchVarma, varmaCovariance } from '@logvol/arma/internal';
import { LogvolError, type CovarianceKind, type Model, type RowData, type Warning } from '@logvol/core';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import type { Estimate } from '@logvol/core/internal/process';
import { sandwich } from '@logvol/core/internal/statistics';
import { countPresent, divide } from '@logvol/linalg/internal';
import { systemEquation, type SystemEquation } from '@logvol/loggarch/internal';
import type { Optimizer } from '@logvol/optim';
import { logGarchForm, type Level } from './parameters';
import { jointEquations, type JointEquation, type Member } from './system';

export interface FullEquation {
  readonly name: string;
  /** Log-GARCH or log-ACD, with the series' own terms only. */
  readonly model: Model;
  readonly returns: Float64Array;
  readonly data: RowData;
  /** The terms from other series to leave out. */
  readonly dropped: readonly string[];
}

const ON_BOUND: Warning = {
  code: 'boundary',
  ...say`Every start led the beta terms of the system to the limit of invertibility, so they have no standard
      errors. The sample is too short to tell the series’ past volatilities apart. Use more data, or
      ${named('feedback', 'arch')}.`,
};

function sharedOptimizer(members: readonly Member[]): Optimizer | undefined {
  const chosen = members.flatMap(({ own }) => own.settings.optimizer ?? []);
  if (chosen.every(({ id }) => id === chosen[0].id)) return chosen.at(0);
  throw invalidOption(
    'optimizer',
    'differs between the series, but full feedback is one search. Choose one.',
  );
}

/** The separate fits side by side, and then each of the usual starts in all equations at once. */
function startsOf(members: readonly Member[], system: readonly JointEquation[]): Float64Array[] {
  const lists = members.map(({ own }) => own.starts());
  return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, k) =>
    Float64Array.from(lists.flatMap((list, i) => system[i].widen(list[k] ?? list[0]))),
  );
}

interface Corrected extends Level {
  readonly zeta2: number;
  readonly rss: number;
  /** What each row adds to the error of τ. */
  readonly errors: Float64Array;
}

/** τ from all the rows that a series has, complete or not. */
function levelOf(own: SystemEquation, { name, y }: JointEquation, fitted: Float64Array): Corrected {
  const residuals = new Float64Array(y.length);
  let rss = 0;
  for (let t = 0; t < y.length; t++) {
    const u = (residuals[t] = y[t] - fitted[t]);
    if (u === u) rss += u * u;
  }
  const { elnz2, zeta2, influence: errors } = own.correction(residuals);
  if (!Number.isFinite(elnz2)) {
    const message = `The series "${name}" drives its volatility out of the range of numbers. Look for extreme values in it.`;
    throw new LogvolError('overflow', message);
  }
  divide(errors, countPresent(residuals));
  return { centre: own.constants.meanLogSquare, elnz2, zeta2, errors, rss };
}

/**
 * Log-GARCH-X with every series' past ln ε² and ln σ² in every equation: each mean first, then the VARMA-X form
 * jointly, then each τ from its own residuals (Sucarrat, Grønneberg and Escribano 2013).
 */
export function estimateFull(
  equations: readonly FullEquation[],
  { standardErrors }: { readonly standardErrors: boolean },
): { estimates: Estimate[]; varmaLogLikelihood: number } {
  const members = equations.map(({ name, model, returns, data, dropped }) => ({
    name,
    own: systemEquation(model, returns, { ...data, name, standardErrors }),
    dropped,
  }));
  const system = jointEquations(members);
  const solution = searchVarma(system, () => startsOf(members, system), sharedOptimizer(members));
  const { criterion, theta } = solution;
  const levels = criterion.fitted(theta).map((fitted, i) => levelOf(members[i].own, system[i], fitted));
  const offsets = offsetsOf(system);
  const width = theta.length + levels.length;
  const kinds = new Set<CovarianceKind>(
    standardErrors ? members.map(({ own }) => own.settings.covariance) : [],
  );
  const errors = levels.map((level) => level.errors);
  const joints = new Map([...kinds].map((kind) => [kind, varmaCovariance(solution, kind, errors)]));

  const estimates = members.map(({ own: { settings, mean, constants } }, i): Estimate => {
    const { names, lagTerms } = system[i];
    const { elnz2, zeta2, rss } = levels[i];
    const { params, jacobian } = logGarchForm(system[i], i, offsets[i], theta, levels);
    const joint = joints.get(settings.covariance) ?? null;
    const found = {
      params,
      covariance: joint && { names, matrix: sandwich(jacobian, joint, width) },
      freeParameters: names.length,
      converged: solution.converged,
      warnings: solution.onBound ? [ON_BOUND] : [],
    };
    return {
      ...afterMean(mean, found, settings),
      constants: { ...constants, elnz2 },
      details: {
        rss,
        elnz2,
        elnz2StandardError: joint && Math.sqrt(joint[(theta.length + i) * (width + 1)]),
        zeta2,
      },
      shocks: 'empirical',
      hasBeta: lagTerms.some(({ onF }) => onF !== 0),
      rescaled: true,
    };
  });
  return { estimates, varmaLogLikelihood: solution.logLikelihood };
}
