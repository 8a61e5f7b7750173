import type { Fit } from '@logvol/core';
import { bySurface, check, invalidOption, readOptions, say, tiesOf } from '@logvol/core/internal/options';
import { chiSquaredTail } from '@logvol/distributions';
import { noVariation } from '../checks';
import { parametersOf, untestable } from './fit-checks';
import { heldParameters, WALD } from './nesting';
import type { ChiSquaredResult } from './wald-test';

export interface LikelihoodRatioOptions {
  /** Whether to allow for shocks that are not normal. By default `true` under a normal likelihood, and otherwise `false`. */
  readonly scaled?: boolean;
}

/** Two searches that end at the same optimum can differ by this much in the log-likelihood. */
const SEARCH_ERROR = 1e-4;

function scaleOf(fit: Fit, held: readonly string[], scaled: boolean | undefined): number {
  const isNormal = fit.density.id === 'normal';
  if (!(scaled ?? isNormal)) return 1;
  if (!isNormal)
    throw invalidOption('scaled', `is for a normal likelihood, not ${fit.density.id}. Leave it out.`);
  const ofMean = parametersOf(fit.equations.slice(0, -1)).filter((name) => held.includes(name));
  if (ofMean.length > 0 && ofMean.length === held.length) return 1;
  if (ofMean.length > 0) {
    throw untestable(
      say`The restrictions are on both the mean and the variance, which no one scale suits. Test them in turn, or use
        ${WALD}.${bySurface({ library: ' If the shocks are normal, pass { scaled: false }.', command: '', page: '' })}`,
    );
  }
  const z = fit.empiricalShocks;
  const scale = z.reduce((sum, value) => sum + (1 - value * value) ** 2, 0) / (2 * z.length);
  if (!(scale > 1e-12)) throw noVariation('The scaled likelihood ratio', 'the squared residuals');
  return scale;
}

/** The statistic of two nested fits, with the names of the parameters that the second holds. */
export function likelihoodRatio(
  unrestricted: Fit,
  restricted: Fit,
  scaled: boolean | undefined,
): { statistic: number; scale: number; held: string[] } {
  const held = heldParameters(unrestricted, restricted);
  const gain = unrestricted.logLikelihood - restricted.logLikelihood;
  if (!(gain >= -SEARCH_ERROR && gain < Infinity) && !isLimit(unrestricted, restricted)) {
    throw untestable(
      `The restricted fit has the higher log-likelihood, by ${(-gain).toPrecision(3)}. Either the models are not nested, ` +
        "or the larger one stopped at a local maximum; fit it again with the smaller one's estimates as start.",
    );
  }
  const shared = tiesOf(unrestricted.model.options);
  const tied = [...tiesOf(restricted.model.options)].flatMap(([name, { weights }]) =>
    shared.has(name) ? [] : Object.keys(weights),
  );
  const scale = scaleOf(unrestricted, [...new Set([...held, ...tied])], scaled);
  return { statistic: (2 * Math.max(0, gain)) / scale, scale, held };
}

/** A t density reaches the normal only beyond the bound on nu, so on that bound it may fall a little short. */
function isLimit({ density, standardErrors }: Fit, restricted: Fit): boolean {
  return (
    restricted.density.id === 'normal' && ['t', 'skew-t'].includes(density.id) && standardErrors.nu === null
  );
}

/**
 * LR = 2 (ℓ₁ − ℓ₀) / c, against χ² with a degree of freedom for each free parameter less. The `scale` c is
 * mean (1 − z²)² / 2 for restrictions on the variance under a normal quasi-likelihood, and otherwise 1.
 */
export function likelihoodRatioTest(
  unrestricted: Fit,
  restricted: Fit,
  options: LikelihoodRatioOptions = {},
): ChiSquaredResult & { readonly scale: number } {
  const { scaled } = readOptions('likelihoodRatioTest', options, { scaled: check.flag });
  const { statistic, scale } = likelihoodRatio(unrestricted, restricted, scaled);
  const degreesOfFreedom = unrestricted.freeParameters - restricted.freeParameters;
  return { statistic, pValue: chiSquaredTail(statistic, degreesOfFreedom), degreesOfFreedom, scale };
}
