import { scoreRows, type DensityFamily, type RowScores } from '@logvol/distributions';
import type { Params } from '../contracts';
import { countPresent, sumPresent } from '@logvol/linalg/internal';
import { borrow } from '../statistics/scratch';
import { addProduct, addScaled, addSymmetric, dots, multiply } from './columns';
import { zeros, type Kernel, type Likelihood, type Shocks } from './likelihood';

export interface RowModel {
  readonly size: number;
  readonly shocks: Shocks;
  readonly kernel: Kernel;
  readonly family: DensityFamily;
  /** z = ε / σ − shift. */
  readonly shift?: number;
  /** How many first rows are left out. */
  readonly skip?: number;
  /** A θ at which the missing rows can be told. */
  readonly start: Float64Array;
}

/**
 * ℓ_t = L(w_t − κ) − h_t / 2, with w = ε / σ and h = ln σ², for any kernel and density. By the chain rule,
 *
 *     ℓ_h = −(w L′ + 1) / 2     ℓ_hh = w (L′ + w L″) / 4     ℓ_hε = −(L′ + w L″) / 2σ     ℓ_ε = L′ / σ
 */
export class RowLikelihood implements Likelihood {
  readonly count: number;
  readonly derivatives: 1 | 2;
  readonly meanSize: number;
  readonly inexact: readonly number[];
  private readonly model: RowModel;
  private readonly shift: number;
  private readonly skip: number;
  private readonly firstShape: number;
  private readonly density: RowScores;
  private readonly z: Float64Array;
  private readonly precision: Float64Array;
  private readonly pull: Float64Array;
  private readonly weights: Float64Array;
  private readonly work: Float64Array;
  private readonly spare: Float64Array;

  constructor(model: RowModel) {
    const { shocks, kernel, family, shift = 0, skip = 0 } = model;
    const first = shocks.at(model.start);
    const column = (): Float64Array => borrow(first.length);
    this.model = model;
    this.shift = shift;
    this.skip = skip;
    this.firstShape = model.size - family.parameters.length;
    this.count = countPresent(first.subarray(skip));
    this.derivatives = kernel.curvature ? 2 : 1;
    this.meanSize = shocks.size;
    this.inexact = kernel.inexact ?? [];
    [this.z, this.precision, this.pull, this.weights, this.work, this.spare] = Array.from(
      { length: 6 },
      column,
    );
    this.density = {
      slope: column(),
      bend: column(),
      byShape: family.parameters.map(column),
      slopeByShape: family.parameters.map(column),
      shapeHessian: new Float64Array(family.parameters.length ** 2),
    };
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const wanted = gradient !== undefined || hessian !== undefined;
    const value = -this.sum(theta, wanted) / this.count;
    if (!wanted || !Number.isFinite(value)) return value;
    const { shocks, kernel } = this.model;
    const byMean = shocks.slopes(theta);
    const slopes = kernel.slopes(theta, byMean);
    if (gradient) {
      const sums = dots(this.pull, slopes);
      if (byMean.length > 0) dots(this.byShock(), byMean).forEach((sum, a) => (sums[a] += sum));
      this.density.byShape.forEach((column, i) => (sums[this.firstShape + i] += sumPresent(column)));
      gradient.set(sums.map((sum) => -sum / this.count));
    }
    if (hessian) {
      this.fillHessian(theta, slopes, byMean, hessian.fill(0));
      hessian.set(hessian.map((sum) => -sum / this.count));
    }
    return value;
  }

  scores(theta: Float64Array): Float64Array[] {
    this.sum(theta, true);
    const byMean = this.model.shocks.slopes(theta);
    const byShock = this.byShock();
    return this.model.kernel.slopes(theta, byMean).map((slope, a) => {
      const score = zeros(this.z.length);
      if (slope) multiply(score, this.pull, slope);
      if (a < byMean.length) addProduct(score, 1, byShock, byMean[a]);
      if (a >= this.firstShape) addScaled(score, 1, this.density.byShape[a - this.firstShape]);
      return score;
    });
  }

  information(theta: Float64Array): { slopes: Float64Array[]; kurtosis: number } {
    this.sum(theta, true);
    const { z, model } = this;
    const toLog = z.map((value, t) => (Number.isNaN(value) ? 0 : this.stateToLog(t)));
    const slopes = model.kernel.slopes(theta, model.shocks.slopes(theta));
    return {
      slopes: slopes.map((slope) => toLog.map((factor, t) => factor * (slope?.[t] ?? 0))),
      kurtosis: sumPresent(z.map((value) => value ** 4)) / this.count,
    };
  }

  /** σ on every row. */
  sigma(theta: Float64Array): Float64Array {
    this.sum(theta, false);
    return this.precision.map((value) => 1 / value);
  }

  /** ℓ, and with `derivatives` also ℓ_s in `pull` and ℓ_ss in `weights`. */
  private sum(theta: Float64Array, derivatives: boolean): number {
    const { shocks, kernel, family } = this.model;
    const shapes: Params = Object.fromEntries(
      family.parameters.map(({ name }, i) => [name, theta[this.firstShape + i]]),
    );
    const residuals = shocks.at(theta);
    const states = kernel.states(theta, family.at(shapes), residuals);
    const logSigma = kernel.log
      ? this.standardizeLog(residuals, states)
      : this.standardize(residuals, states);
    if (!Number.isFinite(logSigma)) return NaN;
    const sum = scoreRows(family, shapes, this.z, derivatives ? this.density : undefined) - logSigma;
    if (derivatives) this.byState();
    return sum;
  }

  /** Fills z and 1 / σ, and answers Σ ln σ, or NaN if a σ is out of range. */
  private standardizeLog(shocks: Float64Array, states: Float64Array): number {
    const { z, precision, shift, skip } = this;
    let sum = 0;
    for (let t = 0; t < z.length; t++) {
      if (!(Math.abs(states[t]) < 600)) return NaN;
      precision[t] = Math.exp(-states[t] / 2);
      // Two stores, since V8 boxes the value of a `?:` with a literal NaN in it, on every row.
      if (t < skip) z[t] = NaN;
      else z[t] = shocks[t] * precision[t] - shift;
      if (z[t] === z[t]) sum += states[t] / 2;
    }
    return sum;
  }

  /** The same from σ². One logarithm serves a whole run of rows, through their product. */
  private standardize(shocks: Float64Array, states: Float64Array): number {
    const { z, precision, shift, skip } = this;
    let sum = 0;
    for (let t = 0, product = 1; t < z.length; t++) {
      if (!(states[t] > 0 && states[t] < 1e300)) return NaN;
      precision[t] = 1 / Math.sqrt(states[t]);
      if (t < skip) z[t] = NaN;
      else z[t] = shocks[t] * precision[t] - shift;
      if (z[t] === z[t]) product *= precision[t];
      if (product > 1e100 || product < 1e-100 || t === z.length - 1) {
        sum -= Math.log(product);
        product = 1;
      }
    }
    return sum;
  }

  /** ∂h/∂s */
  private stateToLog(t: number): number {
    return this.model.kernel.log ? 1 : this.precision[t] * this.precision[t];
  }

  private byState(): void {
    const { z, precision, pull, weights, shift } = this;
    const { slope, bend } = this.density;
    const { log } = this.model.kernel;
    for (let t = 0; t < z.length; t++) {
      const w = z[t] + shift;
      const first = w === w ? -0.5 * (w * slope[t] + 1) : 0;
      const second = w === w ? 0.25 * w * (slope[t] + w * bend[t]) : 0;
      const inverse = precision[t] * precision[t];
      pull[t] = log ? first : first * inverse;
      weights[t] = log ? second : (second - first) * inverse * inverse;
    }
  }

  /** ℓ_ε */
  private byShock(): Float64Array {
    return multiply(this.work, this.density.slope, this.precision);
  }

  /** ∂L′/∂(something) times ∂w/∂s, which is −w/2 · ∂h/∂s. */
  private throughState(bySomething: Float64Array): Float64Array {
    const { z, work, shift } = this;
    for (let t = 0; t < z.length; t++) {
      work[t] = z[t] === z[t] ? -0.5 * (z[t] + shift) * bySomething[t] * this.stateToLog(t) : 0;
    }
    return work;
  }

  private fillHessian(
    theta: Float64Array,
    slopes: (Float64Array | null)[],
    byMean: Float64Array[],
    hessian: Float64Array,
  ): void {
    const { work, weights, firstShape, model } = this;
    const { slopeByShape, shapeHessian } = this.density;
    model.kernel.curvature?.(theta, this.pull, weights, hessian);
    slopes.forEach((slope, a) => {
      if (slope === null) return;
      const sums = dots(multiply(work, weights, slope), slopes.slice(0, a + 1));
      addSymmetric(hessian, a, sums.with(a, sums[a] / 2));
    });
    slopeByShape.forEach((column, i) => {
      addSymmetric(hessian, firstShape + i, dots(this.throughState(column), slopes));
      if (byMean.length > 0)
        addSymmetric(hessian, firstShape + i, dots(multiply(work, column, this.precision), byMean));
      slopeByShape.forEach((_, j) => {
        hessian[(firstShape + i) * model.size + firstShape + j] += shapeHessian[i * slopeByShape.length + j];
      });
    });
    if (byMean.length > 0) this.addMeanBlocks(slopes, byMean, hessian);
  }

  /** Where the density has a cusp, L″ says nothing of the curvature in ε, and −L′² stands in, which has its mean. */
  private addMeanBlocks(
    slopes: (Float64Array | null)[],
    byMean: Float64Array[],
    hessian: Float64Array,
  ): void {
    const { z, precision, work, spare, shift } = this;
    const { slope, bend } = this.density;
    const cusp = this.model.family.smooth === false;
    for (let t = 0; t < z.length; t++) {
      const w = z[t] + shift;
      spare[t] = w === w ? -0.5 * (slope[t] + w * bend[t]) * precision[t] * this.stateToLog(t) : 0;
    }
    byMean.forEach((column, a) => addSymmetric(hessian, a, dots(multiply(work, spare, column), slopes)));
    for (let t = 0; t < z.length; t++)
      spare[t] = 0.5 * (cusp ? -slope[t] * slope[t] : bend[t]) * precision[t] * precision[t];
    byMean.forEach((column, a) => addSymmetric(hessian, a, dots(multiply(work, spare, column), byMean)));
  }
}
