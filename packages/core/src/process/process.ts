import { plainRows } from '../data/plain';
import type { Model, Process, StepperOptions } from '../contracts';
import { check, readOptions, rowChecks } from '../options/check';
import type { Dynamics } from './dynamics';
import { expectations } from './expectations';
import { filter } from './filter';
import { properties } from './properties';
import { simulate, typicalState } from './simulate';
import { createStepper } from './stepper';

/** One object may serve `stepper` and `expectations`. The state and the length are checked where they are read. */
const stepperChecks = {
  ...rowChecks,
  state: check.record,
  length: check.asGiven,
  law: check.objectWith('an innovation distribution', 'expect'),
};

function checkStepperOptions<Options extends StepperOptions>(owner: string, options: Options): Options {
  readOptions(owner, options, stepperChecks);
  return plainRows(options, options.state);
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
    equations: [...(mean ? [mean] : []), ...(variance.inner ?? []), variance.equation],
    persistence,
    halfLife:
      variance.halfLife?.() ??
      (persistence !== null && persistence < 1 ? Math.abs(Math.LN2 / Math.log(persistence)) : null),
    filter: (returns, options = {}) => filter(dynamics, returns, options),
    simulate: (options) => simulate(dynamics, plainRows(options, options?.state)),
    expectations: (options) => expectations(dynamics, checkStepperOptions('expectations()', options)),
    properties: (options = {}) => properties(dynamics, options),
    typicalState: (x = {}) => typicalState(dynamics, check.valuesByName(x, 'x')),
    stepper: (options) => createStepper(dynamics, checkStepperOptions('stepper()', options)),
  };
}
