import type { Criterion, Params } from '../contracts';
import type { ModelEquation } from '../definition';
import { LogvolError } from '../errors';
import { checkKurtosisCovariance, type LikelihoodOptions } from '../likelihood/options';
import { startValues } from '../likelihood/unknowns';
import { check, invalidOption } from '../options/check';
import type { Members } from '../process/members';
import { densityFamily } from '../process/density';
import { estimateByLikelihood, type SearchedSpecification } from './estimate-ml';
import { checkMemberParams, memberParameterNames, membersOf, observedOf } from './members';
import { meanEquation } from '../process/mean';
import type { Specification } from '../process/specification';
import { stepEquation, type Step } from '../process/step';
import { estimateStep, stepSearch } from './step-search';
import type { ZeroPolicy } from '../process/zeros';

export type Identity = Pick<
  Specification<LikelihoodOptions & { zeros?: ZeroPolicy }>,
  'id' | 'version' | 'name' | 'options'
>;

/** An equation that runs on the tape itself, and has either a `search` for the shared likelihood or an `estimate` of its own. */
export type DirectEquation = Partial<Omit<Specification, 'id' | 'version' | 'options'>> &
  Pick<Specification, 'parameterNames' | 'variance'> &
  (Pick<SearchedSpecification, 'search'> | Pick<Specification, 'estimate' | 'criterion'>);

export type OwnEquation = DirectEquation & Pick<Specification, 'estimate' | 'criterion'>;

const BY_LIKELIHOOD: Criterion = /* @__PURE__ */ Object.freeze({
  kind: 'likelihood',
  maximized: true,
  meanFirst: false,
});

export function checkStep(
  id: string,
  { lags = 1, parameters, step, states = {}, observed }: ModelEquation,
): void {
  check.lag(lags, 'lags');
  for (const state of Object.values(states))
    check.objectWith('state variables', 'start', 'next')(state, 'states');
  if (observed !== undefined) {
    check.objectWith('a series', 'value', 'innovation', 'expected')(observed, 'observed');
    check.text(observed.column, 'column');
  }
  const isSound = ({
    name,
    lower = -Infinity,
    upper = Infinity,
  }: ModelEquation['parameters'][number]): boolean =>
    typeof name === 'string' && Number.isFinite(startValues(parameters)[name]) && lower <= upper;
  const isList = Array.isArray(parameters) && parameters.every((entry) => entry instanceof Object);
  const isDistinct = isList && new Set(parameters.map(({ name }) => name)).size === parameters.length;
  if (typeof step === 'function' && isDistinct && parameters.every(isSound)) return;
  const message = `The model "${id}" needs a step(), and parameters with distinct names, finite starts and bounds in order.`;
  throw new LogvolError('invalid-option', message);
}

function checkStepParams({ parameters, conditions }: ModelEquation, members: Members, params: Params): void {
  checkMemberParams(members, params);
  const outside = parameters.find(
    ({ name, lower = -Infinity, upper = Infinity }) => params[name] < lower || params[name] > upper,
  );
  const broken = outside
    ? `the bounds of ${outside.name}`
    : conditions?.find(({ value }) => value(params) < -1e-8)?.text;
  if (broken) throw invalidOption('params', `must keep to ${broken}.`);
}

type Base = Identity & Pick<Specification, 'mean' | 'zeros' | 'density' | 'regressors' | 'columns'>;

function specifyStep(base: Base, equation: ModelEquation): SearchedSpecification {
  const { id, options, mean, density } = base;
  checkStep(id, equation);
  const { name = base.name, lags = 1, columns = [], parameters } = equation;
  checkKurtosisCovariance(options, mean.kind !== 'zero' || equation.inMean !== undefined);
  const taken = [...mean.parameterNames({}), ...density.parameters.map((shape) => shape.name)];
  const clash = parameters.find((parameter) => taken.includes(parameter.name));
  if (clash) {
    const message = `${name} and its mean or innovation distribution both have a parameter ${clash.name}. Rename one.`;
    throw new LogvolError('invalid-option', message);
  }
  const members = membersOf(equation.members ?? {});
  const inner = members.map(([, member]) => member);
  if (inner.length > 0 && (mean.dropped > 0 || columns.length > 0))
    throw invalidOption(
      'members',
      'see every observation, so lags of the mean and regressors belong in them. Move those there.',
    );
  const step: Step = { ...equation, step: equation.step.bind(equation), id, members };
  const start = Math.max(mean.dropped, columns.length > 0 ? lags : 0);
  const first = Math.max(start, ...inner.map((member) => member.first));
  const hasOwn = parameters.length + taken.length > 0;
  const specification: SearchedSpecification = {
    ...base,
    name,
    columns,
    observed: observedOf(members, equation.observed?.column),
    hasInMean: equation.inMean !== undefined,
    members: inner,
    criterion: {
      kind: hasOwn ? 'likelihood' : 'none',
      maximized: hasOwn && inner.length === 0,
      meanFirst: false,
    },
    start,
    first,
    counted: Math.max(first + (options.skip ?? 0), ...inner.map((member) => member.counted ?? 0)),
    parameterNames: (params) => [
      ...memberParameterNames(members, params),
      ...parameters.map((parameter) => parameter.name),
    ],
    checkParams: (params) => checkStepParams(equation, members, params),
    variance: (params, law) => stepEquation(step, params, law),
    search: (...data) => stepSearch(step, equation, specification)(...data),
    estimate: (sample, fitOptions) => estimateStep(step, equation, specification, sample, fitOptions),
  };
  return specification;
}

function baseOf(identity: Identity, mean = meanEquation(identity.options)): Base {
  const { zeros = 'keep', dist = 'normal' } = identity.options;
  return { ...identity, mean, zeros, density: densityFamily(dist), regressors: [], columns: [] };
}

/** The specification of an equation with its own estimator. */
export function specifyOwn(identity: Identity, equation: OwnEquation): Specification {
  const base = baseOf(identity, equation.mean);
  const { start = base.mean.dropped, first = start } = equation;
  return { ...base, start, first, counted: first + (identity.options.skip ?? 0), ...equation };
}

/** The whole specification of an equation. Whatever the equation leaves out follows from the options. */
export function specify(identity: Identity, equation: ModelEquation | DirectEquation): Specification {
  const own: Partial<DirectEquation> = equation instanceof Object && 'variance' in equation ? equation : {};
  if (own.variance === undefined) return specifyStep(baseOf(identity), (equation ?? {}) as ModelEquation);
  const specification: Specification = specifyOwn(identity, {
    criterion: BY_LIKELIHOOD,
    estimate: (sample, fitOptions) =>
      estimateByLikelihood(specification as SearchedSpecification, sample, fitOptions),
    ...(equation as DirectEquation),
  });
  return specification;
}
