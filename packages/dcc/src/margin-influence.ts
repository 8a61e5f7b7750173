import { LogvolError, type Fit, type Path, type Process } from '@logvol/core';
import { outerProducts } from '@logvol/core/internal/statistics';
import { invertFree, total } from '@logvol/linalg/internal';
import type { FirstStep } from './types';

/** What one parameter does to a margin's rows. All but `z` are 0 on rows outside the margin's criterion. */
interface Effect {
  readonly z: Float64Array;
  /** m = ∂μ / σ */
  readonly mean: Float64Array;
  /** v = ∂ ln σ */
  readonly scale: Float64Array;
  /** The row's term of the parameter's estimating equation. */
  readonly term: Float64Array;
}

/** What the parameters of the variance minimise. */
type Criterion = 'normal' | 'density' | 'squares' | 'logs';

function criterionOf({ criterion, density }: Fit): Criterion {
  if (criterion?.kind === 'log-least-squares') return 'logs';
  if (criterion?.kind === 'least-squares' || criterion?.kind === 'moments') return 'squares';
  return density.id === 'normal' ? 'normal' : 'density';
}

/** The parameters of the mean, if they were found first, by least squares. */
function foundFirst({ criterion, equations }: Fit): (string | undefined)[] {
  return criterion?.meanFirst && equations.length > 1
    ? equations[0].terms.map(({ parameter }) => parameter)
    : [];
}

/** The margin with one parameter moved, to whichever side the model allows. */
function moved({ fit, data }: FirstStep, name: string, size: number): [Process, Path, number] | null {
  for (const step of [size, -size]) {
    try {
      const process = fit.model.withParams({ ...fit.params, [name]: fit.params[name] + step }, fit.constants);
      return [process, process.filter(fit.returns, data), step];
    } catch (error) {
      if (!(error instanceof LogvolError)) throw error;
    }
  }
  return null;
}

/**
 * The terms of the estimating equations:
 *
 *     normal  m z + v (z² − 1)     density  ∂(ln f(z) − ln σ)     mean first  σ² m z
 *     logs    v (ln z² − τ)        squares  σ⁴ v (z² − 1)
 */
function effectOf(
  fit: Fit,
  base: Path,
  [process, path, step]: [Process, Path, number],
  criterion: Criterion | 'mean',
): Effect {
  const { returns } = fit;
  const [z, mean, scale, term] = [0, 1, 2, 3].map(() => new Float64Array(returns.length));
  const tau = Number(fit.details.elnz2);
  for (let t = 0; t < returns.length; t++) {
    const sigma = base.sigma[t];
    const m = (path.mean[t] - base.mean[t]) / (step * sigma);
    const v = (2 * (path.sigma[t] - sigma)) / (step * (path.sigma[t] + sigma));
    z[t] = -m - (v * (returns[t] - base.mean[t])) / sigma || 0;
    const e = base.z[t];
    if (e !== e || path.z[t] !== path.z[t]) continue;
    mean[t] = m;
    scale[t] = v;
    if (criterion === 'normal') term[t] = m * e + v * (e * e - 1);
    else if (criterion === 'logs') term[t] = v * (Math.log(e * e) - tau);
    else if (criterion === 'squares') term[t] = sigma ** 4 * v * (e * e - 1);
    else if (criterion === 'mean') term[t] = sigma * sigma * m * e;
    else term[t] = (process.density.logPdf(path.z[t]) - fit.density.logPdf(e)) / step - v;
  }
  return { z, mean, scale, term };
}

function inner(u: ArrayLike<number>, v: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < u.length; k++) sum += u[k] * v[k];
  return sum;
}

const times = (matrix: Float64Array, vector: readonly number[]): number[] =>
  vector.map((_, j) => inner(vector, matrix.subarray(j * vector.length)));

/** Σ_t σ_t^2p w_t w_tᵀ */
function weighted(columns: readonly Float64Array[], sigma: Float64Array, p: number): Float64Array {
  return outerProducts(columns.map((column) => column.map((w, t) => (w === 0 ? 0 : w * sigma[t] ** p))));
}

/** A, the expected derivative of the estimating equations of the variance, with its sign turned. */
function informationOf(effects: readonly Effect[], criterion: Criterion, sigma: Float64Array): Float64Array {
  if (criterion === 'density') return outerProducts(effects.map(({ term }) => term));
  const scales = effects.map(({ scale }) => scale);
  const ofScale = criterion === 'squares' ? weighted(scales, sigma, 2) : outerProducts(scales);
  const ofMean = criterion === 'normal' ? outerProducts(effects.map(({ mean }) => mean)) : null;
  return ofScale.map((entry, k) => 2 * entry + (ofMean?.[k] ?? 0));
}

/**
 * Adds each row's influence on some sums by way of a margin's estimates. With g = Σ_t (∂sum / ∂z_t) (∂z_t / ∂θ)
 * and the estimating equations Σ ψ_t = 0, that is gᵀ A⁻¹ ψ_t (Newey and McFadden 1994). False if there is no A⁻¹.
 */
export function addMarginInfluence(
  margin: FirstStep,
  byZ: readonly Float64Array[],
  influences: readonly Float64Array[],
): boolean {
  const { fit, data } = margin;
  if (fit.covariance === null) return fit.freeParameters === 0;
  const { names, matrix } = fit.covariance;
  const criterion = criterionOf(fit);
  const base = fit.filter(fit.returns, data);
  const meanNames = foundFirst(fit);
  const isFirst = (j: number): boolean => meanNames.includes(names[j]);
  const effects: Effect[] = [];
  for (const [j, name] of names.entries()) {
    // ln ε² has a pole wherever the mean meets a return, so a mean that comes first moves by a whole standard error.
    const there = moved(margin, name, Math.sqrt(matrix[j][j]) * (isFirst(j) ? 1 : 1e-4));
    if (there === null) return false;
    effects.push(effectOf(fit, base, there, isFirst(j) ? 'mean' : criterion));
  }

  const all = [...names.keys()];
  const [first, second] = [all.filter(isFirst), all.filter((j) => !isFirst(j))];
  const information = informationOf(effects, criterion, base.sigma);
  const inverse = invertFree(information, names.length, first);
  const means = first.length > 0 ? effects.map(({ mean }) => mean) : [];
  const meanInverse =
    means.length > 0 ? invertFree(weighted(means, base.sigma, 1), names.length, second) : inverse;
  if (inverse === null || meanInverse === null) return false;

  // Least squares in logs has τ as one more unknown, and Σ (z² − 1) = 0 as one more equation.
  const level = effects.map(({ scale }) => (criterion === 'logs' ? total(scale) : 0));
  const byTau = times(inverse, level);
  influences.forEach((influence, k) => {
    const g = effects.map(({ z }) => inner(z, byZ[k]));
    const share = inner(g, byTau) / inner(level, byTau) || 0;
    const weights = times(inverse, g).map((c, j) => c - share * byTau[j]);
    // The variance is estimated again after a change in the mean, which undoes a part of that change.
    const undone = times(information, weights);
    const left = g.map((entry, j) => entry - (criterion === 'density' ? 0 : undone[j]) - share * level[j]);
    const meanWeights = times(meanInverse, left);
    effects.forEach(({ term }, j) => {
      const weight = isFirst(j) ? meanWeights[j] : weights[j];
      for (let t = 0; t < term.length; t++) influence[t] += weight * term[t];
    });
    for (let t = 0; t < influence.length; t++) influence[t] += (share * (base.z[t] ** 2 - 1)) / 2 || 0;
  });
  return true;
}
