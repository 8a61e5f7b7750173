import type { PropertyOptions } from '@logvol/core';
import type { CorrelationProcess } from '@logvol/dcc';
import {
  fadedWeights,
  finitePowers,
  isBuiltIn,
  momentsOf,
  noMoments,
  orderOfWeights,
  productFigures,
} from '@logvol/loggarch/internal';
import { jointCumulant } from './joint-law';
import { meanLogVariances, weightsIn, type LinearSystem } from './linear-system';

type Moments = ReturnType<typeof noMoments>;
type Powers = ReturnType<typeof finitePowers>;

/** By Hölder's inequality, E Π |z_k|^{s w_k} is finite under any dependence if the shares s w_k / limit_k sum to less than 1. */
function orderUnderDependence(weights: readonly Float64Array[], powers: readonly Powers[]): number {
  const shares = new Float64Array(weights[0].length);
  powers.forEach(({ below, above }, k) =>
    weights[k].forEach((w, j) => (shares[j] += w < 0 ? -w / below : w / above)),
  );
  return 1 / shares.reduce((most, share) => Math.max(most, share), 0);
}

/** The moments of each series of a stable system, by its place (Sucarrat, Grønneberg and Escribano, 2013, proposition 2). */
export function fedMoments(
  system: LinearSystem,
  correlation: CorrelationProcess,
  persistence: number,
  options: Required<PropertyOptions>,
): (place: number) => Moments {
  const { equations, reach, sign } = system;
  const means = meanLogVariances(system);
  if (means === null)
    return () => noMoments(null, 'The persistence is too near 1 for the moments to be worked out.');
  const powers = equations.map(({ density }) => finitePowers(density));
  const cumulant = jointCumulant(system, correlation, equations[0].model.series === 'levels');
  const memory = {
    persistence,
    reach: reach * equations.length,
    sources: equations.length * (sign.length > 0 ? 2 : 1),
  };
  return (place) => {
    const { density } = equations[place];
    const mean = means[place];
    const weights = fadedWeights((length) => weightsIn(system, place, length), memory, options.brief);
    const found = (): Moments => {
      if (typeof weights === 'string') return noMoments(null, weights);
      const theory: Parameters<typeof momentsOf>[0] =
        cumulant === null
          ? {
              order: orderUnderDependence(weights, powers),
              isSharp: false,
              cause: 'the bound that holds for any dependence between the shocks fails',
              figures: () => 'It exists, but has no formula for these correlated shocks. Simulate it.',
            }
          : {
              ...powers
                .map((limits, k) => orderOfWeights(weights[k], limits))
                .sort((a, b) => a.order - b.order)[0],
              isSharp: equations.every((equation) => isBuiltIn(equation.density)),
              figures: (withKurtosis, lags) =>
                productFigures({ mean, weights, own: place, cumulant }, density, withKurtosis, lags),
            };
      return momentsOf(theory, density, powers[place].above, options);
    };
    const moments = found();
    const logMoments = {
      logMeanExists: true,
      logVarianceExists: true,
      allLogMomentsExist: true,
      meanLogVariance: mean,
    };
    return options.brief ? moments : { ...moments, details: { ...logMoments, ...moments.details } };
  };
}
