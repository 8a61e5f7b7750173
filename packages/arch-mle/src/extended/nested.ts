import type { Params } from '@logvol/core';
import type { VarianceSearch } from '@logvol/core/internal/model';
import { specificationOf, type Estimate } from '@logvol/core/internal/process';
import { withScratch } from '@logvol/linalg/internal';
import { usualVariance } from '../linear/typical-square';
import { garch } from '../models/garch';
import { brokenPositivity } from '../squares/bounds';
import type { Problem } from './extension';

const NOT_SHARED = ['fix', 'bounds', 'start', 'restrict', 'optimizer'];

/** The GARCH with the same mean, density and regressors, fitted freely. A search that starts there cannot end below it. */
export function nestedGarch({ structure, sample }: Problem): Pick<Estimate, 'params' | 'logLikelihood'> {
  const known = garch().descriptor?.options ?? {};
  const shared = Object.entries(structure.settings).filter(
    ([option]) => option in known && !NOT_SHARED.includes(option),
  );
  const specification = specificationOf(garch(Object.fromEntries(shared)));
  return withScratch(() => specification?.estimate(sample, { standardErrors: false })) ?? { params: {} };
}

/** A GARCH's estimates of the mean and the density, which suit its relatives too. */
export function besideVariance({ mean, structure }: Problem, params: Params): Params {
  return Object.fromEntries(
    [...mean.declared, ...structure.density.parameters].map(({ name }) => [name, params[name]]),
  );
}

/**
 * The search of a model that can have several optima, however long the sample. Its starts follow from the nested GARCH
 * and the usual level of the variance.
 */
export function searchAmongOptima(
  problem: Problem,
  startsOf: (nested: Params, level: number, fix?: Params) => Params[],
): Pick<VarianceSearch, 'starts' | 'treacherous' | 'brokenCondition'> {
  const { structure, mean, columns, typical } = problem;
  const starts = lazily(() => {
    const { params } = nestedGarch(problem);
    const own = startsOf(params, usualVariance(mean.unit ** 2, typical), structure.settings.fix);
    return own.map((start) => ({ ...besideVariance(problem, params), ...start }));
  });
  return {
    starts,
    treacherous: true,
    brokenCondition: (params) => brokenPositivity(columns, typical, params),
  };
}

/** A function's answer, worked out when it is first wanted. */
export function lazily<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}
