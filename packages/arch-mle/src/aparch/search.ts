import type { Params } from '@logvol/core';
import { STABLE, type Declared } from '@logvol/core/internal/likelihood';
import { upTo, withRestrictionsOn } from '@logvol/core/internal/options';
import { declareAround } from '../extended/columns';
import { extendedEquation, type Extension, type Problem } from '../extended/extension';
import { estimateUnder } from '../extended/idle';
import { besideVariance, lazily, nestedGarch } from '../extended/nested';
import { brokenPositivity, conditionsOf } from '../squares/bounds';
import { squaresStarts } from '../squares/starts';
import { CurvedLikelihood } from './curvature';
import { AparchKernel } from './kernel';

type Search = ReturnType<Extension['search']>;

const RANGES = {
  alpha: { lower: 0 },
  gamma: { lower: -STABLE, upper: STABLE },
  beta: { lower: 0, upper: STABLE },
};

/** Outside this range the likelihood is nearly flat in δ. A fixed δ may lie anywhere above 0. */
const DELTAS = { lower: 0.05, upper: 6 };
const USUAL_DELTA = 1.5;

const hasUnit = ({ columns }: Problem, name: string): boolean =>
  name === 'omega' || columns.some((column) => column.name === name);

/** Parameters with omega and the regressors' coefficients multiplied. */
function scaled(problem: Problem, params: Params, factor: number): Params {
  return Object.fromEntries(
    Object.entries(params).map(([name, value]) => [name, hasUnit(problem, name) ? value * factor : value]),
  );
}

/** What both searches share. The intercept is `factor` times a variance. */
function searchIn(problem: Problem, factor: number, isRelative: boolean): Omit<Search, 'starts'> {
  const { structure, columns, typical, mean } = problem;
  const { settings, terms } = structure;
  const fixed = settings.fix?.delta ?? 0;
  const own: Declared[] = [
    ...terms.map(({ name, stem }) => ({ name, ...RANGES[stem] })),
    { name: 'delta', ...(fixed > 0 ? {} : DELTAS) },
  ];
  return {
    declared: declareAround(problem, own, factor),
    conditions: conditionsOf({ ...structure, settings: { ...settings, arch: 0 } }),
    brokenCondition: (params) => brokenPositivity(columns, typical * factor, params),
    kinked: mean.shocks.size > 0,
    kernel: () => new AparchKernel(problem, isRelative),
    tuned: (unknowns) =>
      mean.count === mean.residuals.length ? new CurvedLikelihood(problem, isRelative, unknowns) : null,
  };
}

/** GARCH's starts, at δ. Their omega is relative to unit^δ. */
function usualStarts(problem: Problem, arch: number, garch: number): Params[] {
  const { structure, mean } = problem;
  const settings = { ...structure.settings, fix: undefined, start: undefined };
  const setting = { ...problem, structure: { ...structure, settings }, isPlain: false };
  return squaresStarts(setting, arch, garch).map((start) => ({
    ...scaled(problem, start, mean.unit ** -2),
    delta: structure.settings.fix?.delta ?? USUAL_DELTA,
  }));
}

/** The optimum with omega relative to unit^δ, under those restrictions that are free of the unit. */
function relativeOptimum(
  extension: Extension,
  problem: Problem,
  nested: Params,
): ReturnType<typeof estimateUnder> {
  const { structure, mean, sample } = problem;
  const { arch, garch } = structure.settings;
  const settings = withRestrictionsOn(structure.settings, (name) => !hasUnit(problem, name));
  const relative = scaled(problem, nested, mean.unit ** -2);
  const search = (own: Problem): Search => ({
    ...searchIn(own, mean.unit ** -2, true),
    starts: (p, q) => usualStarts(own, p, q).map((start) => ({ ...besideVariance(own, nested), ...start })),
    pilot: () => (arch === 1 && garch === 1 && !settings.optimizer ? { ...relative, delta: 2 } : null),
    orders: {
      arch: upTo(arch).map((lag) => [`alpha${lag}`, `gamma${lag}`]),
      garch: upTo(garch).map((lag) => [`beta${lag}`]),
    },
  });
  const equation = extendedEquation({ ...extension, search }, { ...structure, settings });
  return estimateUnder(equation, settings, sample, { standardErrors: false });
}

/**
 * omega is in the unit of the data to the power δ, so the two lie on a ridge that bends more, the further that unit is
 * from 1. The optimum is therefore found with omega relative to unit^δ, and the search proper starts there.
 */
export function aparchSearch(extension: Extension, problem: Problem): Search {
  const { structure, mean, warmStart } = problem;
  const { arch, garch, fix } = structure.settings;
  const absolute = (params: Params): Params => scaled(problem, params, mean.unit ** params.delta);
  const starts = lazily(() => {
    const nested = nestedGarch(problem);
    const found = relativeOptimum(extension, problem, nested.params);
    const isBehind =
      (fix?.delta ?? 2) === 2 && !fix?.omega && Number(found.logLikelihood) < Number(nested.logLikelihood);
    const own = [absolute(found.params), { ...nested.params, delta: 2 }];
    return { isBehind, all: [...own, ...usualStarts(problem, arch, garch).map(absolute)] };
  });
  const delta = warmStart?.delta ?? starts().all[0].delta;
  return {
    ...searchIn(problem, mean.unit ** (delta - 2), false),
    starts: () => starts().all,
    treacherous: !warmStart && starts().isBehind,
  };
}
