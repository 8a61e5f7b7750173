import type { RowData } from '@logvol/core';
import { rowDataOf } from '@logvol/core/internal/data';
import { check, invalidOption, readOptions, rowChecks } from '@logvol/core/internal/options';
import { byName, entryOf } from '../by-name';
import { linkedData, stateAfter } from './filter-equations';
import { joinPaths, standardized } from './path';
import { persistenceOf } from './persistence';
import { multivariateProperties } from '../properties/properties';
import { plainSeries, readSeries } from '../read-series';
import { simulate, type Parts } from './simulate';
import { SystemStepper } from './stepper';
import type { MultivariateModel, MultivariateProcess, MultivariateState } from '../types';

const filterChecks = { ...rowChecks, state: check.asGiven };
const stepperChecks = { ...filterChecks, length: check.asGiven };

function checkState(names: readonly string[], state: MultivariateState | undefined): void {
  const lacking = state && names.find((name) => entryOf(state.margins, name) === undefined);
  if (lacking === undefined) return;
  throw invalidOption('state', `has nothing on the series "${lacking}". Pass a state that this model made.`);
}

export function createProcess(model: MultivariateModel, parts: Parts): MultivariateProcess {
  const { system, equations, correlation } = parts;
  const { names, coupled } = system;
  const persistence = persistenceOf(system, equations);
  return {
    model,
    names,
    coupled,
    persistence,
    correlation,
    equations: byName(names, (i) => equations[i]),
    properties: (options = {}) => multivariateProperties(parts, persistence, options),
    filter(values, given = {}) {
      const [returns, options] = plainSeries(values, given, model, given?.state);
      readOptions('filter()', options, filterChecks);
      const { state } = options;
      checkState(names, state);
      const series = readSeries(returns, names);
      const rows: RowData[] = linkedData(system, equations, series, rowDataOf(options), state);
      const paths = equations.map((process, i) =>
        process.filter(series[i], { ...rows[i], state: state?.margins[names[i]] }),
      );
      const correlations = correlation.filter(standardized(system, paths), { state: state?.correlation });
      return joinPaths(system, paths, correlations, stateAfter(system, paths, state));
    },
    simulate(options) {
      checkState(names, options?.state);
      return simulate(parts, persistence, options);
    },
    stepper(options) {
      readOptions('stepper()', options, stepperChecks);
      check.record(options.state, 'state');
      checkState(names, options.state);
      return new SystemStepper(system, equations, options);
    },
  };
}
