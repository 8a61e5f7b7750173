import type { Warning } from '@logvol/core';
import { estimationWarnings } from '@logvol/core/internal/model';
import { check, named, readOptions, say } from '@logvol/core/internal/options';
import { standardErrorsOf } from '@logvol/core/internal/statistics';
import { checkSample } from './check-sample';
import { namesOf, readColumns, type Columns } from './columns';
import { constancyTest } from './constancy';
import { covarianceOf } from './covariance';
import { compositeLikelihood, constantLikelihood, fullLikelihood, targetOf } from './likelihood';
import { momentsOf, type Moments } from './moments';
import { orderOf } from './order';
import { pathOf, processOf } from './process';
import { readMargins } from './read-margins';
import { gridOf, search, type Found } from './search';
import type { CorrelationFit, CorrelationFitOptions, CorrelationKind, SeriesByName } from './types';

/** With more series than this, the work is done on neighbouring pairs. */
const MANY_SERIES = 50;

const ON_BOUND = {
  a: say`The correlation parameter a is 0: the correlations do not move. That leaves b unidentified, so it is
      shown as 0, and neither has a standard error. Use ${named('correlation', 'ccc')}.`,
  b: say`The correlation parameter b is 0, its limit, so a and b have no standard errors. The correlations
      remember one observation only. Compare with ${named('correlation', 'ccc')}.`,
  sum:
    'The correlation parameters a + b are at their limit of 1, so they have no standard errors. The correlations ' +
    'do not revert to a mean. Look for a break in the sample.',
};

function unknownInfluence(name: string): Warning {
  const message =
    `The margin of "${name}" has no standard errors, so the correlation parameters, which rest on it, have none ` +
    'either. Fit that margin with standard errors, or with a smaller model.';
  return { code: 'no-standard-errors', message };
}

function estimate(columns: Columns, moments: Moments, kind: CorrelationKind, composite: boolean): Found {
  if (kind === 'ccc') {
    const dynamics = { a: 0, b: 0, corrected: false };
    return { dynamics, value: constantLikelihood(moments), converged: true, bound: null };
  }
  const { count, correlations } = moments;
  const n = columns.length;
  const grid = gridOf(kind === 'cdcc');
  const ofPairs = search(compositeLikelihood(columns, correlations), 2 * (n - 1) * count, grid);
  if (composite || n === 2) return ofPairs;
  // The full likelihood is dear, so the pairs say where to start. The more series there are, the smaller is
  // its a, and often the longer its memory. A start costs a sixth of a Newton step.
  const { dynamics, bound } = ofPairs;
  const { a, b } = dynamics;
  const near = [1, 0.4, 0.15].flatMap((share) =>
    [...new Set([1, Math.sqrt(share), share])].map((rest) => ({
      ...dynamics,
      a: share * a,
      b: 1 - rest * (1 - b),
    })),
  );
  return search(fullLikelihood(columns, correlations), n * count, bound === null ? near : grid);
}

export function fitCorrelation(
  kind: CorrelationKind,
  inPairs: boolean | undefined,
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

  const { dynamics, value, converged, bound } = estimate(columns, moments, kind, composite);
  if (bound !== null) warnings.push({ code: 'boundary', ...say`${ON_BOUND[bound]}` });
  const setup = { kind, order, dynamics, target: targetOf(columns, dynamics, moments.correlations) };
  const wanted = kind !== 'ccc' && options.standardErrors !== false && converged && bound === null;
  const likelihood = (composite || n === 2 ? compositeLikelihood : fullLikelihood)(
    columns,
    moments.correlations,
  );
  const found = wanted ? covarianceOf(setup, columns, { likelihood, composite }, margins) : null;
  if (typeof found === 'number') warnings.push(unknownInfluence(order.sorted[found]));
  const covariance = typeof found === 'number' ? null : found;
  const { a, b } = standardErrorsOf(['a', 'b'], covariance);
  return {
    ...processOf(setup),
    ...pathOf(setup, columns),
    standardErrors: { a, b },
    covariance,
    logLikelihood: composite ? null : value - (n * moments.count * Math.log(2 * Math.PI)) / 2,
    composite,
    used: moments.count,
    constancy: constancyTest(columns, moments.count, n > MANY_SERIES),
    converged,
    warnings: [...estimationWarnings(converged, !wanted || found !== null), ...warnings],
  };
}
