import { withScratch } from '@logvol/linalg/internal';
import { plainData } from '../data/plain';
import { unusedColumnsWarnings } from '../checks/columns';
import type { Fit, FitOptions, Model } from '../contracts';
import { createFit, findingsOf } from './fit';
import { estimationWarnings } from './fit-warnings';
import { check, readOptions, rowChecks } from '../options/check';
import { dynamicsOf } from '../process/dynamics';
import { createProcess } from '../process/process';
import { readSample } from '../data/sample';
import type { RefittingModel } from '../process/refitter';
import { columnsRead, SPECIFICATION, type Specification } from '../process/specification';
import { estimated } from './estimated';

const fitChecks = {
  ...rowChecks,
  name: check.string,
  warmStart: check.numbersByName,
  standardErrors: check.flag,
};

/** The model of a specification. Checking input, filtering, simulation, state and warnings come with it. */
export function createModel<Options extends object>(
  specification: Specification<Options>,
  kind: Required<Pick<Model, 'descriptor' | 'withOptions'>> & Pick<Model, 'members' | 'movedBy'>,
): Model<Options> {
  const { id, version, name, observed, criterion, refitter, fallback } = specification;

  function fit(values: ArrayLike<number>, given: FitOptions = {}): Fit {
    const [returns, options] = plainData(values, given, model.columns);
    readOptions('fit()', options, fitChecks);
    const sample = readSample(returns, options, model.columns, observed);
    const { estimate: found, dynamics, path } = estimated(specification, sample, options);
    const hasCovariance = found.covariance !== null || options.standardErrors === false;
    const estimate = {
      ...found,
      warnings: [
        ...estimationWarnings(found.converged, hasCovariance),
        ...found.warnings,
        ...unusedColumnsWarnings(model, options),
      ],
    };
    const process = createProcess(model, dynamics);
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
