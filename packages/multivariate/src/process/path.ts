import { LogvolError, type Path } from '@logvol/core';
import type { CorrelationPath, SeriesByName } from '@logvol/dcc';
import { byName } from '../by-name';
import type { EquationsState } from './stepper';
import type { System } from '../system/system';
import type { MultivariatePath } from '../types';

/** (r − mean) / σ, in which a zero return enters as it is. For levels it is x / ψ − 1. */
export function standardized(
  { names, inLevels }: System,
  paths: readonly Omit<Path, 'state'>[],
): SeriesByName {
  return byName(names, (i) => {
    const { returns, mean, sigma } = paths[i];
    const z = new Float64Array(returns.length);
    for (let t = 0; t < z.length; t++) z[t] = (returns[t] - mean[t]) / (inLevels ? mean[t] : sigma[t]);
    return z;
  });
}

export function joinPaths(
  { names, inLevels }: System,
  paths: readonly Path[],
  correlation: CorrelationPath,
  state: EquationsState,
): MultivariatePath {
  return {
    dates: paths[0].dates,
    equations: byName(names, (i) => paths[i]),
    correlation,
    state: { ...state, correlation: correlation.state },
    covariancePath(first, second) {
      if (inLevels) {
        throw new LogvolError(
          'invalid-option',
          'A model of levels gives means and no covariances. Use correlation.pair().',
        );
      }
      const correlations = correlation.pair(first, second);
      const [a, b] = [first, second].map((name) => paths[names.indexOf(name)].sigma);
      return correlations.map((value, t) => value * a[t] * b[t]);
    },
  };
}
