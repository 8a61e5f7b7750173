import type { FitOptions, Path } from '../contracts';
import type { Sample } from '../data/sample';
import { LogvolError } from '../errors';
import { dynamicsOf, type Dynamics } from '../process/dynamics';
import { pathOfEstimate } from '../process/filter';
import type { Estimate, Specification } from '../process/specification';
import { columnMeans } from '../process/typical-columns';
import { integrated, restricted } from './restricted';
import { withSufficientLength } from './too-short';

/** A fit before its data are checked and its figures worked out. */
export interface Estimated {
  readonly estimate: Estimate;
  readonly dynamics: Dynamics;
  readonly path: Path;
}

function estimateOn(specification: Specification, sample: Sample, options: FitOptions): Estimate {
  try {
    return specification.estimate(sample, options);
  } catch (error) {
    throw withSufficientLength(error, specification, sample);
  }
}

export function estimated(specification: Specification, sample: Sample, options: FitOptions): Estimated {
  const estimate = restricted(estimateOn(specification, sample, options), specification);
  const { logLikelihood = 0, params, constants } = estimate;
  if (!Number.isFinite(logLikelihood) || !Object.values(params).every(Number.isFinite)) {
    throw new LogvolError(
      'overflow',
      `${sample.subject} drives the volatility of ${specification.name} out of the range of numbers. ` +
        'Look for extreme values in it and in the regressors.',
    );
  }
  const dynamics = integrated(dynamicsOf(specification, params, { ...constants, ...columnMeans(sample) }));
  return { estimate, dynamics, path: pathOfEstimate(dynamics, sample, estimate) };
}
