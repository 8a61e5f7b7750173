import type { Covariance, Fit, Model, Params } from '@logvol/core';
import { forMember } from '@logvol/core/internal/process';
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

/** The parameters after a change, which the model or each of its members makes in its own way. */
function moved(model: Model, params: Params, change: Params, scale: number): Params {
  if (model.movedBy) return model.movedBy(params, change, scale);
  const sum = { ...params };
  for (const [name, step] of Object.entries(change)) sum[name] += step;
  for (const [member, own] of Object.entries(model.members ?? {})) {
    const found = moved(own, forMember(member, params), forMember(member, change), scale);
    for (const [name, value] of Object.entries(found)) sum[`${member}.${name}`] = value;
  }
  return sum;
}

/**
 * Draws from N(estimates, Σ) without end, in opposite pairs. A parameter without a standard error keeps its estimate.
 * `scale` is the usual size of a return.
 */
export function* drawParams(fit: Fit, scale: number, seed: number): Generator<Params, never> {
  const covariance = covarianceOf(fit);
  const random = createRandom(seed, STREAM);
  const root = rootOf(covariance);
  for (;;) {
    const normals = root.map(() => random.normal());
    const moves = root.map((row) => row.reduce((sum, entry, j) => sum + entry * normals[j], 0));
    for (const sign of [1, -1]) {
      const change = Object.fromEntries(covariance.names.map((name, i) => [name, sign * moves[i]]));
      yield moved(fit.model, fit.params, change, scale);
    }
  }
}
