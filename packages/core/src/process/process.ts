import type { Density } from '@logvol/distributions';
import type { Model, Params, Process } from '../contracts';
import { check, invalidOption, readOptions, rowChecks } from '../options';
import { columnsRead, type Specification } from '../model/specification';
import type { Dynamics } from './dynamics';
import { expectations } from './expectations';
import { filter } from './filter';
import { properties } from './properties';
import { simulate, typicalState } from './simulate';
import { createStepper } from './stepper';

/** The parameters in the model's own order. Each must be there and finite, and no other may be. */
function readParams(specification: Specification, given: Params): Params {
  if (typeof given !== 'object' || given === null) throw invalidOption('params', 'must be values by name.');
  const names = [
    ...specification.mean.parameterNames(given),
    ...specification.parameterNames(given),
    ...specification.density.parameters.map(({ name }) => name),
  ];
  const hint = 'nu' in given && !names.includes('nu') ? ' nu belongs to a density such as --dist t.' : '';
  const has = `${specification.name} has ${names.join(', ')}.${hint}`;
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw invalidOption('params', `has the unknown parameter ${unknown}. ${has}`);
  const lacking = names.find((name) => !Number.isFinite(given[name]));
  if (lacking !== undefined) throw invalidOption('params', `needs a finite number for ${lacking}. ${has}`);
  return Object.freeze(Object.fromEntries(names.map((name) => [name, given[name]])));
}

function densityAt({ density }: Specification, params: Params): Density {
  try {
    return density.at(params);
  } catch (error) {
    if (error instanceof RangeError)
      throw invalidOption('params', `does not suit the density: ${error.message}`);
    throw error;
  }
}

export function dynamicsOf(specification: Specification, given: Params, constants: Params): Dynamics {
  const params = readParams(specification, given);
  const density = densityAt(specification, params);
  const variance = specification.variance(params, density);
  const lead = Math.max(specification.mean.lags, variance.lags);
  const columns = columnsRead(specification);
  return {
    specification,
    params,
    constants: Object.freeze({ ...constants }),
    density,
    variance,
    columns,
    lead,
  };
}

/** One object may serve `stepper` and `expectations`. The state and the length are checked where they are read. */
const stepperChecks = {
  ...rowChecks,
  state: check.record,
  length: check.asGiven,
  law: check.objectWith('an innovation distribution', 'expect'),
};

function checkStepperOptions<Options extends object>(owner: string, options: Options): Options {
  readOptions(owner, options, stepperChecks);
  return options;
}

export function createProcess(model: Model, dynamics: Dynamics): Process {
  const { specification, params, constants, density, variance } = dynamics;
  const { persistence } = variance;
  const mean = specification.mean.show(params);
  return {
    model,
    params,
    constants,
    density,
    equations: mean === null ? [variance.equation] : [mean, variance.equation],
    persistence,
    halfLife: persistence !== null && persistence < 1 ? Math.abs(Math.LN2 / Math.log(persistence)) : null,
    filter: (returns, options = {}) => filter(dynamics, returns, options),
    simulate: (options) => simulate(dynamics, options),
    expectations: (options) => expectations(dynamics, checkStepperOptions('expectations()', options)),
    properties: (options = {}) => properties(dynamics, options),
    typicalState: (x = {}) => typicalState(dynamics, check.valuesByName(x, 'x')),
    stepper: (options) => createStepper(dynamics, checkStepperOptions('stepper()', options)),
  };
}
