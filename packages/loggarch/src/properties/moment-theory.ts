import { impulseResponse } from '@logvol/linalg/internal';
import type { Density } from '@logvol/distributions';
import { dominantRoot } from '@logvol/linalg';
import { contraction, meanLogVariance, type Coefficients } from './coefficients';
import { firstOrderFigures } from './first-order';
import { NOT_BRIEF, type Figures, type MomentTheory } from './moments';
import { fadedWeights, productFigures } from './products';
import { cumulantFunction, isBuiltIn } from './shock-law';

export interface Powers {
  readonly below: number;
  readonly above: number;
}

/** σ^s is a product of factors |z|^{s ψ}. The order s at which the first of them loses its mean, and why. */
export function orderOfWeights(
  weights: Iterable<number>,
  { below, above }: Powers,
): Pick<MomentTheory, 'order' | 'cause'> {
  let [least, most] = [0, 0];
  for (const psi of weights) {
    if (psi < least) least = psi;
    if (psi > most) most = psi;
  }
  const [byTiny, byLarge] = [below / Math.abs(least), above / most];
  const [psi, limit] = byTiny < byLarge ? [least, `above −${below}`] : [most, `below ${above}`];
  return {
    order: Math.min(byTiny, byLarge),
    cause: `a past ln z² has a weight of up to ${Number(psi.toPrecision(4))}, and E|z|^c needs c ${limit}`,
  };
}

/** The responses ψ to ln z², and χ to a fall if there is one, of a model without slope asymmetry. */
function weightsOf(
  { fall: { alpha, shift, phi }, order }: Coefficients,
  brief: boolean,
): Float64Array[] | string {
  const impulses = shift.some((value) => value !== 0) ? [alpha, shift] : [alpha];
  return fadedWeights(
    (length) => impulses.map((impulse) => impulseResponse(impulse, phi, length)),
    { persistence: dominantRoot(phi), reach: order, sources: impulses.length },
    brief,
  );
}

function byProducts(
  model: Coefficients,
  density: Density,
  weights: Float64Array[],
  withKurtosis: boolean,
  lags: number,
): Figures {
  const one = cumulantFunction(density);
  const cumulant = (w: Float64Array): number => one(w[0], w.length > 1 ? w[1] : 0);
  return productFigures(
    { mean: meanLogVariance(model, density), weights, own: 0, cumulant },
    density,
    withKurtosis,
    lags,
  );
}

const nothingShown = (cause: string, isSharp = false): MomentTheory => ({
  order: 0,
  isSharp,
  cause,
  figures: () => cause,
});

/** With one lag, a weight is alpha± times a product of φ±, so the extremes are among the first two lags. */
function firstOrderTheory(
  model: Coefficients,
  density: Density,
  powers: Powers,
  brief: boolean,
): MomentTheory {
  const largest = contraction(model, Infinity);
  if (largest >= 1) {
    const cause =
      'shocks of one sign give |alpha + beta| of 1 or more, so a run of them builds up ln σ² without bound';
    return nothingShown(cause, largest > 1 && isBuiltIn(density));
  }
  const sides = [model.rise, model.fall];
  const weights = sides.flatMap(({ alpha: [alpha] }) => [alpha, ...sides.map(({ phi }) => alpha * phi[0])]);
  return {
    ...orderOfWeights(weights, powers),
    isSharp: isBuiltIn(density),
    figures(withKurtosis, lags) {
      const figures = firstOrderFigures(model, density, withKurtosis, lags);
      if (figures !== null) return figures;
      if (model.hasSlope)
        return 'It exists, but is so near to being infinite that its computation does not settle.';
      const all = weightsOf(model, brief);
      return typeof all === 'string' ? all : byProducts(model, density, all, withKurtosis, lags);
    },
  };
}

/**
 * Given the signs, each weight is at most the response to the largest |alpha±| under the largest |φ±|, and is not
 * negative if no coefficient is. This sharpens proposition 3.1 of Francq, Wintenberger and Zakoïan (2013).
 */
function boundedTheory(model: Coefficients, powers: Powers): MomentTheory {
  const { rise, fall, order } = model;
  if (contraction(model, Infinity) >= 1)
    return nothingShown('the largest |alpha + beta| of each lag sum to 1 or more');
  const [alpha, phi] = (['alpha', 'phi'] as const).map((key) =>
    rise[key].map((value, i) => Math.max(Math.abs(value), Math.abs(fall[key][i]))),
  );
  // After the last impulse, each response is below the largest before it.
  const most = Math.max(...impulseResponse(alpha, phi, order));
  const isPositive = [rise, fall].every((side) => Math.min(...side.alpha, ...side.phi) >= 0);
  return {
    ...orderOfWeights(isPositive ? [most] : [most, -most], powers),
    isSharp: false,
    figures: () => 'It exists, but has no formula under slope asymmetry with more than one lag. Simulate it.',
  };
}

/** The moments of σ in a strictly stationary model without regressors. */
export function momentTheory(
  model: Coefficients,
  density: Density,
  powers: Powers,
  brief: boolean,
): MomentTheory {
  if (model.order === 1) return firstOrderTheory(model, density, powers, brief);
  if (model.hasSlope) return boundedTheory(model, powers);
  const weights = weightsOf(model, brief);
  if (typeof weights === 'string') {
    return nothingShown(
      weights === NOT_BRIEF
        ? 'only the full properties follow so long a memory'
        : 'the persistence is too near 1',
    );
  }
  return {
    ...orderOfWeights(weights[0], powers),
    isSharp: isBuiltIn(density),
    figures: (withKurtosis, lags) => byProducts(model, density, weights, withKurtosis, lags),
  };
}
