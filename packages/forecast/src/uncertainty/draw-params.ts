import type { Covariance, Fit, Params } from '@logvol/core';
import { createRandom } from '@logvol/distributions';
import { symmetricEigen } from '@logvol/linalg';
import { refuse } from './refuse';

/** No row ahead has this stream of draws. */
const STREAM = 1_000_000;
/** A restriction leaves a direction without variance, but for rounding. */
const FLAT = 1e-10;

export function covarianceOf({ covariance, model, freeParameters }: Fit): Covariance {
  if (covariance && covariance.names.length > 0) return covariance;
  return refuse(
    freeParameters === 0
      ? `does not apply to ${model.name}, which estimates no parameter. Leave it out.`
      : `needs the covariance of the estimates, and this fit of ${model.name} has no standard errors. Fit it with them, try a smaller model or more data, or leave it out.`,
  );
}

/** The rows of a matrix L with L Lᵀ = Σ. It comes from the correlations, so that no unit swamps another. */
function rootOf({ matrix }: Covariance): number[][] {
  const size = matrix.length;
  const errors = matrix.map((row, i) => Math.sqrt(row[i]));
  const correlations = matrix.flatMap((row, i) => row.map((entry, j) => entry / (errors[i] * errors[j])));
  const { values, vectors } = symmetricEigen(Float64Array.from(correlations), size);
  return errors.map((error, i) =>
    Array.from(values, (value, j) => (value > FLAT ? error * vectors[i * size + j] * Math.sqrt(value) : 0)),
  );
}

/** Draws from N(estimates, Σ) without end, in opposite pairs. A parameter without a standard error keeps its estimate. */
export function* drawParams(
  estimates: Params,
  covariance: Covariance,
  seed: number,
): Generator<Params, never> {
  const random = createRandom(seed, STREAM);
  const root = rootOf(covariance);
  for (;;) {
    const normals = root.map(() => random.normal());
    const moves = root.map((row) => row.reduce((sum, entry, j) => sum + entry * normals[j], 0));
    for (const sign of [1, -1]) {
      const drawn = { ...estimates };
      covariance.names.forEach((name, i) => (drawn[name] += sign * moves[i]));
      yield drawn;
    }
  }
}
