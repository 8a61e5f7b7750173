import { LogvolError, type Warning } from '@logvol/core';
import { estimationWarnings } from '@logvol/core/internal/model';
import { check, named, readOptions, say } from '@logvol/core/internal/options';
import { standardErrorsOf } from '@logvol/core/internal/statistics';
import { deltaOf, negativeMoments } from './asymmetry';
import { boundWarnings, isFree } from './bounds';
import { checkSample } from './check-sample';
import { namesOf, readColumns, type Columns } from './columns';
import { constancyTest } from './constancy';
import { constantLikelihood, constantStudentLikelihood } from './constant';
import { covarianceOf } from './covariance';
import { compositeLikelihood, fullLikelihood, targetsOf, type Likelihood } from './likelihood';
import { momentsOf, type Moments } from './moments';
import { orderOf } from './order';
import { pathOf, processOf } from './process';
import { readMargins } from './read-margins';
import { parametersOf } from './read-params';
import type { Targets } from './recursion';
import { search, type Found, type Space } from './search';
import type {
  CorrelationFit,
  CorrelationFitOptions,
  CorrelationKind,
  CorrelationOptions,
  SeriesByName,
} from './types';

/** With more series than this, the work is done on neighbouring pairs. */
const MANY_SERIES = 50;

function unknownInfluence(name: string): Warning {
  const message =
    `The margin of "${name}" has no standard errors, so the correlation parameters, which rest on it, have none ` +
    'either. Fit that margin with standard errors, or with a smaller model.';
  return { code: 'no-standard-errors', message };
}

function estimate(
  columns: Columns,
  moments: Moments,
  plain: Targets,
  space: Space,
  composite: boolean,
): Found & { likelihood: Likelihood } {
  const n = columns.length;
  const { count } = moments;
  if (space.parameters.length === 0) {
    const value = constantLikelihood(moments);
    return {
      dynamics: { a: 0, b: 0, corrected: false },
      value,
      converged: true,
      bounds: [],
      likelihood: () => value,
    };
  }
  if (!space.parameters.includes('a')) {
    const likelihood = constantStudentLikelihood(columns, moments);
    return { ...search(likelihood, n * count, space), likelihood };
  }
  const pairs = compositeLikelihood(columns, plain);
  const ofPairs = search(pairs, 2 * (n - 1) * count, space);
  if (composite || n === 2) return { ...ofPairs, likelihood: pairs };
  // The full likelihood is dear, so the pairs say where to start. The more series there are, the smaller is
  // its a, and often the longer its memory. A start costs a sixth of a Newton step.
  const { a, b, g } = ofPairs.dynamics;
  const near = [1, 0.4, 0.15].flatMap((share) =>
    [...new Set([1, Math.sqrt(share), share])].map((rest) => ({
      ...ofPairs.dynamics,
      a: share * a,
      b: 1 - rest * (1 - b),
      g: g && share * g,
    })),
  );
  const likelihood = fullLikelihood(columns, plain);
  return { ...search(likelihood, n * count, space, isFree('b', ofPairs) ? near : undefined), likelihood };
}

export function fitCorrelation(
  { kind, joint, composite: inPairs }: CorrelationOptions & { kind: CorrelationKind },
  z: SeriesByName,
  options: CorrelationFitOptions,
): CorrelationFit {
  readOptions('fit()', options, { standardErrors: check.flag, margins: check.asGiven });
  const order = orderOf(namesOf(z));
  const columns = readColumns(z, order);
  const n = columns.length;
  const margins = readMargins(options.margins, order, columns[0].length);
  const moments = momentsOf(columns);
  const warnings: Warning[] = checkSample(moments, order.sorted, kind !== 'ccc');
  const composite = kind !== 'ccc' && (inPairs ?? n > MANY_SERIES);

  const target = moments.correlations;
  const negative = kind === 'adcc' ? negativeMoments(columns, moments.count) : undefined;
  const delta = negative ? deltaOf(target, negative, n) : 0;
  if (negative && delta === 0) {
    const message = say`No residual is negative, so there is no asymmetry to estimate. Use ${named('correlation', 'dcc')}.`;
    throw new LogvolError('no-variation', message);
  }
  const parameters = parametersOf(kind, joint);
  const space = { parameters, delta, corrected: kind === 'cdcc' };
  const end = estimate(columns, moments, { target, negative }, space, composite);
  const { dynamics, value, converged, likelihood } = end;
  warnings.push(...boundWarnings(end));
  const setup = { kind, order, dynamics, ...targetsOf(columns, dynamics, { target, negative }) };
  const free = parameters.filter((name) => isFree(name, end));
  const wanted = free.length > 0 && options.standardErrors !== false && converged;
  const found = wanted ? covarianceOf(setup, columns, { likelihood, composite, free, delta }, margins) : null;
  if (typeof found === 'number') warnings.push(unknownInfluence(order.sorted[found]));
  const covariance = typeof found === 'number' ? null : found;
  const { a = null, b = null, ...others } = standardErrorsOf(parameters, covariance);
  return {
    ...processOf(setup),
    ...pathOf(setup, columns),
    standardErrors: { a, b, ...others },
    covariance,
    logLikelihood: composite ? null : value - (n * moments.count * Math.log(2 * Math.PI)) / 2,
    composite,
    used: moments.count,
    constancy: constancyTest(columns, moments.count, n > MANY_SERIES),
    converged,
    warnings: [...estimationWarnings(converged, !wanted || found !== null), ...warnings],
  };
}
