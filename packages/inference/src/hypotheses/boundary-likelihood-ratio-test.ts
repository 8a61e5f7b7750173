import type { Fit, TestResult } from '@logvol/core';
import { check, readOptions } from '@logvol/core/internal/options';
import { boundaryChecks, type BoundaryOptions } from './boundary-options';
import { boundaryWeights } from './boundary-weights';
import { untestable } from './fit-checks';
import { likelihoodRatio, type LikelihoodRatioOptions } from './likelihood-ratio-test';
import { mixtureTail } from './mixture-tail';

/**
 * The statistic of `likelihoodRatioTest`, where the restricted fit holds coefficients on their lower bounds. For one
 * coefficient the p-value is half that of χ²₁; for several, the weights of the mixture of χ² distributions are simulated.
 */
export function boundaryLikelihoodRatioTest(
  unrestricted: Fit,
  restricted: Fit,
  options: BoundaryOptions & LikelihoodRatioOptions = {},
): TestResult & { readonly scale: number } {
  const settings = readOptions('boundaryLikelihoodRatioTest', options, {
    ...boundaryChecks,
    scaled: check.flag,
  });
  const { statistic, scale, held } = likelihoodRatio(unrestricted, restricted, settings.scaled);
  // The normal distribution is the t with 1 / nu on its lower bound, which suits a test of nu alone.
  const densities = [unrestricted.density.id, restricted.density.id];
  const isTailTest = held.length === 1 && densities[0] === 't' && densities[1] === 'normal';
  const inner = held.find((name) =>
    name in restricted.params
      ? unrestricted.params[name] < restricted.params[name] - 1e-12 * Math.abs(restricted.params[name])
      : unrestricted.params[name] < 0 || (name in unrestricted.density.params && !isTailTest),
  );
  if (inner !== undefined)
    throw untestable(`The restricted fit does not hold ${inner} on a lower bound. Use likelihoodRatioTest.`);
  if (held.length !== unrestricted.freeParameters - restricted.freeParameters) {
    throw untestable(
      'The fits do not show which coefficients are restricted. Hold them with the option fix.',
    );
  }
  return { statistic, pValue: mixtureTail(statistic, boundaryWeights(unrestricted, held, settings)), scale };
}
