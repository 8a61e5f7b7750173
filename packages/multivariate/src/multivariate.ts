import { LogvolError, type Process } from '@logvol/core';
import { check, invalidOption, readOptions, say } from '@logvol/core/internal/options';
import { plainSeries } from './read-series';
import { entryOf } from './by-name';
import { correlationOf, fit } from './fit/fit';
import { resolveOptions, type Settings } from './settings';
import { createProcess } from './process/process';
import { systemOf, type Margin } from './system/system';
import type {
  MultivariateModel,
  MultivariateOptions,
  MultivariateParams,
  MultivariateProcess,
  TypedMultivariateModel,
} from './types';

const paramsChecks = {
  equations: check.asGiven,
  constants: check.record,
  correlation: check.orNull(check.record),
};

const CORRELATION_NAMES = { ccc: 'CCC', dcc: 'DCC', cdcc: 'cDCC', adcc: 'aDCC' };

function nameOf({ margin, margins = {}, feedback, correlation, joint, drop = {} }: Settings): string {
  const isMixed = Object.values(margins).some(({ name }) => name !== margin.name);
  const through = feedback === 'none' ? '' : ` with ${feedback} feedback`;
  const dropped = Object.values(drop).flat().length;
  const less = dropped === 0 ? '' : `, less ${dropped} ${dropped === 1 ? 'term' : 'terms'}`;
  return `${joint === 't' ? 't-' : ''}${CORRELATION_NAMES[correlation]}-${isMixed ? 'mixed margins' : margin.name}${through}${less}`;
}

function equationOf({ name, linked }: Margin, { equations, constants }: MultivariateParams): Process {
  try {
    return linked.withParams(equations[name], entryOf(constants, name));
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, say`In the equation of "${name}": ${error}`, error);
  }
}

function withParams(model: MultivariateModel, params: MultivariateParams): MultivariateProcess {
  readOptions('withParams()', params, paramsChecks);
  if (typeof params.equations !== 'object' || params.equations === null) {
    throw invalidOption('params', "needs equations, with each series' parameters under its name.");
  }
  const system = systemOf(model.options, Object.keys(params.equations));
  const { names } = system;
  const { target = names.map((row) => names.map((column) => Number(row === column))), ...ab } =
    params.correlation ?? {};
  const equations = system.margins.map((margin) => equationOf(margin, params));
  return createProcess(model, {
    system,
    equations,
    correlation: correlationOf(model).withParams(ab, target, names),
  });
}

/**
 * A model of several series: one for each series, the terms that the equations take from each other, and a model
 * of the correlations of their shocks.
 */
export function multivariate(options: MultivariateOptions = {}): TypedMultivariateModel {
  const settings = resolveOptions(options);
  const margins = [settings.margin, ...Object.values(settings.margins ?? {})];
  const model: MultivariateModel = Object.freeze({
    name: nameOf(settings),
    options: settings,
    columns: Object.freeze([...new Set(margins.flatMap(({ columns }) => columns))]),
    fit: (returns, fitOptions = {}) => fit(model, ...plainSeries(returns, fitOptions, model)),
    withParams: (params) => withParams(model, params),
  } satisfies MultivariateModel);
  return model;
}
