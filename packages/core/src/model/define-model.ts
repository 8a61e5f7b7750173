import type { Density } from '@logvol/distributions';
import type { FitOptions, Model, Params } from '../contracts';
import { joinCovariance } from '../numerics/covariance';
import { createModel } from './create-model';
import { densityFamily } from './density';
import { LogvolError, type Warning } from '../errors';
import { differencedKernel } from '../likelihood/differenced-kernel';
import { jointMean } from '../likelihood/joint-mean';
import { maximize } from '../likelihood/maximize';
import {
  checkKurtosisCovariance,
  likelihoodChecks,
  stabilityConditions,
  type LikelihoodOptions,
} from '../likelihood/options';
import { RowLikelihood } from '../likelihood/row-likelihood';
import { stepKernel } from '../likelihood/step-kernel';
import { thetaOf, unknownsOf } from '../likelihood/unknowns';
import { meanEquation } from './mean';
import { check, invalidOption, readOptions, requireShape } from '../options';
import type { Sample } from '../sample';
import type { Estimate, Specification } from './specification';
import { checkDefinition, startsOf, stepEquation, type ModelDefinition } from './step';

export interface DefinedModelOptions extends LikelihoodOptions {
  /** Zeros are ordinary values (`keep`) by default. */
  readonly zeros?: 'keep' | 'missing';
}

const checks = { ...likelihoodChecks, zeros: check.oneOf('keep', 'missing') };

const POOR_FIT: Warning = {
  code: 'poor-fit',
  message:
    'The fit is worse than a constant variance, so it is a poor optimum or a poor model. Try other start values.',
};

function estimate(
  definition: ModelDefinition,
  specification: Specification<DefinedModelOptions>,
  sample: Sample,
  fitOptions: FitOptions,
): Estimate {
  const { options, density: family } = specification;
  const mean = jointMean(specification.mean, sample, specification.zeros, specification.start);
  const own = startsOf(definition, mean.unit ** 2);
  const unknowns = unknownsOf(
    [
      ...mean.declared,
      ...definition.parameters.map(({ name, lower, upper }) => ({
        name,
        lower,
        upper,
        scale: Math.abs(own[name]),
      })),
      ...family.parameters,
    ],
    options,
  );
  const start = {
    ...mean.start,
    ...own,
    ...Object.fromEntries(family.parameters.map((shape) => [shape.name, shape.start])),
  };
  const kernel = definition.derivatives
    ? stepKernel(definition, specification, sample, unknowns)
    : differencedKernel(specification, sample, unknowns);
  const likelihood = new RowLikelihood({
    size: unknowns.length,
    shocks: mean.shocks,
    kernel,
    family,
    skip: options.skip,
    start: thetaOf(unknowns, start),
  });
  const conditions = [
    ...(definition.conditions ?? []),
    ...stabilityConditions('ma', specification.mean.ma, -1),
  ];
  const kind = options.covariance ?? 'sandwich';
  const found = maximize(
    {
      likelihood,
      unknowns,
      unit: mean.unit,
      starts: () => [start],
      conditions,
      kinked: mean.shocks.size > 0,
      optimizer: options.optimizer,
    },
    { ...fitOptions, subject: sample.subject, covariance: kind, start: options.start },
  );
  const constantVariance = -likelihood.count * (Math.log(mean.unit) + (1 + Math.log(2 * Math.PI)) / 2);
  return {
    ...found,
    constants: {},
    covariance: found.covariance && joinCovariance(kind, [found.covariance]),
    warnings: [
      ...found.warnings,
      ...(found.logLikelihood < constantVariance - 1 && !options.skip ? [POOR_FIT] : []),
    ],
    details: {},
    shocks: 'density',
    hasBeta: definition.parameters.some(({ name }) => name.startsWith('beta')),
  };
}

/**
 * Makes a model of your own from its parameters and one step of its recursion. The result is used like `garch`:
 * it takes a density, a mean and restrictions, is fitted by maximum likelihood, and suits every service.
 */
export function defineModel(
  definition: ModelDefinition,
): (options?: DefinedModelOptions) => Model<DefinedModelOptions> {
  requireShape('defineModel', definition, { what: 'the definition of a model, as an object', keys: [] });
  checkDefinition(definition);
  const { id, version, name = id, lags = 1, columns = [], parameters } = definition;
  return (given = {}) => {
    const options = {
      dist: 'normal',
      zeros: 'keep',
      covariance: 'sandwich',
      ...readOptions(name, given, checks),
    } as const;
    const mean = meanEquation(options);
    const density = densityFamily(options.dist);
    checkKurtosisCovariance(options, mean.kind !== 'zero');
    const taken = [...mean.parameterNames({}), ...density.parameters.map((shape) => shape.name)];
    const clash = parameters.find((parameter) => taken.includes(parameter.name));
    if (clash)
      throw new LogvolError(
        'invalid-option',
        `${name} and its mean or density both have a parameter ${clash.name}. Rename one.`,
      );
    const start = Math.max(mean.dropped, columns.length > 0 ? lags : 0);
    const specification: Specification<DefinedModelOptions> = {
      id,
      version,
      name,
      options,
      mean,
      zeros: options.zeros,
      density,
      regressors: [],
      columns,
      start,
      first: start,
      counted: start + (options.skip ?? 0),
      parameterNames: () => parameters.map((parameter) => parameter.name),
      checkParams(params: Params) {
        const outside = parameters.find(
          ({ name: key, lower = -Infinity, upper = Infinity }) => params[key] < lower || params[key] > upper,
        );
        const broken = outside
          ? `the bounds of ${outside.name}`
          : definition.conditions?.find(({ value }) => value(params) < -1e-8)?.text;
        if (broken) throw invalidOption('params', `must keep to ${broken}.`);
      },
      variance: (params: Params, law: Density) => stepEquation(definition, params, law),
      estimate: (sample, fitOptions) => estimate(definition, specification, sample, fitOptions),
    };
    return createModel(specification);
  };
}
