import { LogvolError, type Params, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { correlation } from '@logvol/dcc';
import { symmetricEigen } from '@logvol/linalg';
import type { RiskCorrelation } from '../types';

/** Each date costs an eigendecomposition. */
const MOST_CORRELATED = 100;

export function requireFewEnough(count: number): void {
  if (count <= MOST_CORRELATED) return;
  const message = say`The book has ${count} distinct prices, and the limit with ${named('correlation')} is
    ${MOST_CORRELATED}. Leave it out: the scenarios then keep the correlations of their dates.`;
  throw new LogvolError('too-large', message, { option: 'correlation' });
}

/** z ↦ R^power z, with the symmetric power V Λ^power Vᵀ. */
export function powerOf(r: Float64Array, n: number, power: number): (z: Float64Array) => Float64Array {
  const { values, vectors } = symmetricEigen(r, n);
  if (!values.every((value) => value > 1e-12)) {
    const message = say`Some positions move exactly together, so their correlations cannot be inverted. Leave out ${named('correlation')}.`;
    throw new LogvolError('collinear', message, { option: 'correlation' });
  }
  return (z) => {
    const result = new Float64Array(n);
    for (let k = 0; k < n; k++) {
      let along = 0;
      for (let i = 0; i < n; i++) along += vectors[i * n + k] * z[i];
      along *= values[k] ** power;
      for (let i = 0; i < n; i++) result[i] += along * vectors[i * n + k];
    }
    return result;
  };
}

export interface Recorrelated {
  readonly z: readonly Float64Array[];
  readonly params: Params;
  readonly warnings: readonly Warning[];
}

/** R(T+1)^½ R(s)^−½ z(s) for each date s. It yields the share of the dates that are done. */
export function* recorrelate(
  kind: RiskCorrelation,
  names: readonly string[],
  z: readonly Float64Array[],
): Generator<number, Recorrelated> {
  const [n, count] = [z.length, z[0].length];
  const fit = correlation({ kind }).fit(Object.fromEntries(names.map((name, i) => [name, z[i]])), {
    standardErrors: false,
  });
  // An object lists names that are numbers first.
  const places = fit.names.map((name) => names.indexOf(name));
  const r = new Float64Array(n * n);
  fit.stepper(fit.state).correlation(r);
  const tomorrow = powerOf(r, n, 0.5);
  const stepper = fit.stepper();
  const moved = z.map(() => new Float64Array(count));
  for (let s = 0; s < count; s++) {
    const row = Float64Array.from(places, (i) => z[i][s]);
    stepper.correlation(r);
    tomorrow(powerOf(r, n, -0.5)(row)).forEach((value, j) => (moved[places[j]][s] = value));
    stepper.advance(row);
    yield s / count;
  }
  const warnings = fit.warnings.filter(({ code }) => code !== 'no-standard-errors' && code !== 'boundary');
  return { z: moved, params: fit.params, warnings };
}
