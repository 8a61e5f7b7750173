import { unusedColumnsWarnings } from '../checks/columns';
import type { Fit, FitOptions, Model } from '../contracts';
import { LogvolError } from '../errors';
import { createFit, findingsOf } from './fit';
import { estimationWarnings } from './fit-warnings';
import { check, readOptions, rowChecks } from '../options/check';
import { filterFromStart, pathOfEstimate } from '../process/filter';
import { dynamicsOf } from '../process/dynamics';
import { createProcess } from '../process/process';
import { columnMeans } from '../process/typical-columns';
import { readSample, type Sample } from '../data/sample';
import { withScratch } from '../statistics/scratch';
import type { RefittingModel } from '../process/refitter';
import { columnsRead, SPECIFICATION, type Estimate, type Specification } from '../process/specification';
import { withSufficientLength } from './too-short';

const fitChecks = {
  ...rowChecks,
  name: check.string,
  warmStart: check.numbersByName,
  standardErrors: check.flag,
};

/** The model of a specification. Checking input, filtering, simulation, state and warnings come with it. */
export function createModel<Options extends object>(
  specification: Specification<Options>,
  kind: Required<Pick<Model, 'descriptor' | 'withOptions'>>,
): Model<Options> {
  const { id, version, name, observed, criterion, refitter, fallback } = specification;

  function estimateOn(sample: Sample, options: FitOptions): Estimate {
    try {
      return specification.estimate(sample, options);
    } catch (error) {
      throw withSufficientLength(error, specification, sample);
    }
  }

  function fit(returns: ArrayLike<number>, options: FitOptions = {}): Fit {
    readOptions('fit()', options, fitChecks);
    const sample = readSample(returns, options, model.columns, observed);
    const found = estimateOn(sample, options);
    const hasCovariance = found.covariance !== null || options.standardErrors === false;
    const estimate = {
      ...found,
      warnings: [
        ...estimationWarnings(found.converged, hasCovariance),
        ...found.warnings,
        ...unusedColumnsWarnings(model, options),
      ],
    };
    if (
      !Number.isFinite(estimate.logLikelihood ?? 0) ||
      !Object.values(estimate.params).every(Number.isFinite)
    ) {
      throw new LogvolError(
        'overflow',
        `${sample.subject} drives the volatility of ${name} out of the range of numbers. ` +
          'Look for extreme values in it and in the regressors.',
      );
    }
    const dynamics = dynamicsOf(specification, estimate.params, {
      ...estimate.constants,
      ...columnMeans(sample),
    });
    const process = createProcess(model, dynamics);
    const path = estimate.path
      ? pathOfEstimate(dynamics, sample, estimate.path)
      : filterFromStart(dynamics, sample);
    return createFit(process, findingsOf(process, path, sample, estimate), path);
  }

  const model: Model<Options> = {
    id,
    version,
    name,
    series: 'returns',
    options: Object.freeze(specification.options),
    columns: Object.freeze(columnsRead(specification)),
    ...(observed !== undefined && { observed }),
    criterion,
    ...kind,
    fit: (returns, options) => withScratch(() => fit(returns, options)),
    withParams(params, constants) {
      const dynamics = dynamicsOf(specification, params, check.valuesByName(constants ?? {}, 'constants'));
      specification.checkParams?.(dynamics.params);
      return createProcess(model, dynamics);
    },
  };
  const shortcut: RefittingModel['refitter'] =
    refitter && ((returns, data = {}) => refitter(readSample(returns, data, model.columns, observed)));
  // Not enumerable, so that a copy of the model with another `fit` does not take them along.
  Object.defineProperties(model, {
    refitter: { value: shortcut },
    fallback: { value: fallback },
    [SPECIFICATION]: { value: specification },
  });
  return Object.freeze(model);
}
