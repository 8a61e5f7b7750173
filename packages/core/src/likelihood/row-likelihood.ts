import { scoreRows, type Density, type DensityFamily, type RowScores } from '@logvol/distributions';
import {
  addMultiple,
  addProduct,
  borrow,
  countPresent,
  crossProducts,
  dot,
  maskedDot,
  setProduct,
  sumPresent,
  total,
} from '@logvol/linalg/internal';
import type { Params } from '../contracts';
import {
  ColumnPool,
  type CurvatureRow,
  type IsFree,
  type Kernel,
  type Likelihood,
  type Shocks,
  type StateSlopes,
} from './likelihood';
import { secondDifferences } from './measured-curvature';
import type { Unknown } from './unknowns';
import { byState, meanWeights, shapeByState, standardize, standardizeLog, type RowWork } from './row-loops';

export interface RowModel {
  readonly unknowns: readonly Unknown[];
  readonly shocks: Shocks;
  readonly kernel: Kernel;
  readonly family: DensityFamily;
  /** z = ε / σ − shift. */
  readonly shift?: number;
  /** How many first rows are left out. */
  readonly skip?: number;
  /** The shocks at the start, which tell the missing rows. */
  readonly residuals: Float64Array;
  /** Whether each row puts a kink in the mean's parameters. */
  readonly kinked?: boolean;
}

/** ∂s/∂θ and ∂ε/∂θ at the last θ. */
interface Slopes {
  readonly byMean: Float64Array[];
  readonly all: StateSlopes;
}

const PATIENCE = 14;
const ALL = (): boolean => true;

/**
 * ℓ_t = L(w_t − κ) − h_t / 2, with w = ε / σ and h = ln σ², for any kernel and density. By the chain rule,
 *
 *     ℓ_h = −(w L′ + 1) / 2     ℓ_hh = w (L′ + w L″) / 4     ℓ_hε = −(L′ + w L″) / 2σ     ℓ_ε = L′ / σ
 */
export class RowLikelihood implements Likelihood {
  readonly count: number;
  readonly meanSize: number;
  readonly inexact: readonly number[];
  readonly isRough: boolean;
  private readonly model: RowModel;
  private readonly firstShape: number;
  private readonly density: RowScores;
  private readonly rows: RowWork;
  private readonly pool: ColumnPool;
  private steps = 0;
  private measured: Float64Array | null = null;
  private isFree: IsFree = ALL;
  /** What the arrays hold: the last θ, and its slopes if all were worked out. */
  private last: { readonly theta: Float64Array; slopes?: Slopes } | null = null;

  constructor(model: RowModel) {
    const { shocks, kernel, family, residuals: first, shift = 0, skip = 0 } = model;
    const column = (): Float64Array => borrow(first.length);
    this.model = model;
    this.firstShape = model.unknowns.length - family.parameters.length;
    this.count = countPresent(first.subarray(skip));
    this.isRough = !kernel.curvature;
    this.meanSize = shocks.isLinear && kernel.meanCurvature && family.smooth !== false ? 0 : shocks.size;
    this.inexact = kernel.inexact ?? [];
    this.pool = new ColumnPool(first.length);
    this.density = {
      slope: column(),
      bend: column(),
      byShape: family.parameters.map(column),
      slopeByShape: family.parameters.map(column),
      shapeHessian: new Float64Array(family.parameters.length ** 2),
    };
    const { slope, bend } = this.density;
    const precision = kernel.precision?.() ?? column();
    this.rows = {
      log: kernel.log,
      shift,
      skip,
      z: column(),
      precision,
      slope,
      bend,
      pull: column(),
      weights: column(),
    };
  }

  hold(held: readonly number[]): void {
    [this.steps, this.measured] = [0, null];
    this.isFree = held.length === 0 ? ALL : (a) => !held.includes(a);
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array, ceiling = Infinity): number {
    const wanted = gradient !== undefined || hessian !== undefined;
    const value = -this.sum(theta, wanted) / this.count;
    if (!wanted || !Number.isFinite(value) || value > ceiling) return value;
    const size = theta.length;
    const slopes = this.slopesAt(theta, this.isFree);
    const sums = new Float64Array(size + size * size);
    this.addDerivatives(theta, slopes, sums.subarray(0, size), hessian && sums.subarray(size));
    if (hessian && this.isRough) this.addMeasured(theta, slopes, sums.subarray(size));
    for (let a = 0; a < sums.length; a++) sums[a] /= -this.count;
    gradient?.set(sums.subarray(0, size));
    hessian?.set(sums.subarray(size));
    return value;
  }

  scores(theta: Float64Array): Float64Array[] {
    const { byMean, all } = this.allSlopes(theta);
    const { pull, slope, precision } = this.rows;
    const byShock = byMean.length > 0 ? setProduct(this.pool.at(0), slope, precision) : null;
    return all.map((column, a) => {
      const score = column ? setProduct(borrow(pull.length), pull, column) : borrow(pull.length).fill(0);
      if (byShock && a < byMean.length) addProduct(score, 1, byShock, byMean[a]);
      if (a >= this.firstShape) addMultiple(score, 1, this.density.byShape[a - this.firstShape]);
      return score;
    });
  }

  information(theta: Float64Array): { slopes: Float64Array[]; kurtosis: number } {
    const { all } = this.allSlopes(theta);
    const { z, precision, log } = this.rows;
    const toLog = z.map((value, t) => (Number.isNaN(value) ? 0 : log ? 1 : precision[t] ** 2));
    return {
      slopes: all.map((slope) => toLog.map((factor, t) => factor * (slope?.[t] ?? 0))),
      kurtosis: sumPresent(z.map((value) => value ** 4)) / this.count,
    };
  }

  exactHessian(theta: Float64Array, held: readonly number[]): Float64Array | null {
    if (!this.isRough) return null;
    const hessian = new Float64Array(theta.length ** 2);
    const slopes = this.allSlopes(theta);
    this.addDerivatives(theta, slopes, new Float64Array(theta.length), hessian);
    const measured = this.measure(theta, slopes, (a) => !held.includes(a));
    return measured && hessian.map((sum, i) => -(sum + measured[i]) / this.count);
  }

  /** σ on every row. */
  sigma(theta: Float64Array): Float64Array {
    if (!this.isAt(theta)) this.sum(theta, false);
    const { precision } = this.rows;
    const sigma = new Float64Array(precision.length);
    for (let t = 0; t < sigma.length; t++) sigma[t] = 1 / precision[t];
    return sigma;
  }

  /** To be called when anything but θ has changed the model. */
  forget(): void {
    this.last = null;
  }

  /** Σ (ℓ_s ∂²s + ℓ_ε ∂²ε) at the last θ. Across kinks, a step of about a standard error sees the curvature that they add up to. */
  private measure(theta: Float64Array, { all, byMean }: Slopes, isFree: IsFree): Float64Array | null {
    const { shocks, kernel, unknowns, kinked } = this.model;
    const { pull, slope, precision } = this.rows;
    const byShock = setProduct(this.pool.at(0), slope, precision);
    const pulled = (at: Float64Array): number => {
      const residuals = shocks.at(at);
      return (
        dot(pull, kernel.states(at, this.densityAt(at), residuals)) +
        (shocks.size > 0 ? maskedDot(residuals, byShock) : 0)
      );
    };
    const slopes = all.map((column, a) =>
      column && isFree(a) ? dot(pull, column) + (a < byMean.length ? dot(byShock, byMean[a]) : 0) : null,
    );
    this.last = null;
    const width = (a: number): number =>
      kinked && a < shocks.size ? unknowns[a].scale / Math.sqrt(this.count) : 0;
    return secondDifferences(pulled, { theta, value: pulled(theta), slopes }, unknowns, width);
  }

  /** That sum averages to 0, so most searches end without it. A slow one measures it now and then. */
  private addMeasured(theta: Float64Array, slopes: Slopes, hessian: Float64Array): void {
    if (++this.steps % PATIENCE === 0) this.measured = this.measure(theta, slopes, this.isFree);
    this.measured?.forEach((sum, i) => (hessian[i] += sum));
  }

  private shapesAt(theta: Float64Array): Params {
    return Object.fromEntries(
      this.model.family.parameters.map(({ name }, i) => [name, theta[this.firstShape + i]]),
    );
  }

  private densityAt(theta: Float64Array): Density {
    return this.model.family.at(this.shapesAt(theta));
  }

  private isAt(theta: Float64Array): boolean {
    return this.last?.theta.every((value, a) => value === theta[a]) ?? false;
  }

  private allSlopes(theta: Float64Array): Slopes {
    if (this.isAt(theta) && this.last?.slopes) return this.last.slopes;
    this.sum(theta, true);
    return this.slopesAt(theta, ALL);
  }

  private slopesAt(theta: Float64Array, isFree: IsFree): Slopes {
    const byMean = this.model.shocks.slopes(theta);
    const slopes = { byMean, all: this.model.kernel.slopes(theta, byMean, isFree) };
    if (this.last && isFree === ALL) this.last.slopes = slopes;
    return slopes;
  }

  /** ℓ, and with `derivatives` also ℓ_s in `pull` and ℓ_ss in `weights`. */
  private sum(theta: Float64Array, derivatives: boolean): number {
    const { shocks, kernel, family } = this.model;
    const { rows } = this;
    const shapes = this.shapesAt(theta);
    const residuals = shocks.at(theta);
    const states = kernel.states(theta, family.at(shapes), residuals);
    this.last = null;
    const logSigma = kernel.log
      ? standardizeLog(rows, residuals, states, kernel.precision?.() !== undefined)
      : standardize(rows, residuals, states);
    if (!Number.isFinite(logSigma)) return NaN;
    const sum = scoreRows(family, shapes, rows.z, derivatives ? this.density : undefined) - logSigma;
    if (derivatives) byState(rows);
    this.last = { theta: theta.slice() };
    return sum;
  }

  /** Every term but ℓ_ss ∂s ∂sᵀ and ℓ_εε ∂ε ∂εᵀ is some column times ∂s or ∂ε, so all of those share one pass. */
  private addDerivatives(
    theta: Float64Array,
    { byMean, all }: Slopes,
    gradient: Float64Array,
    hessian?: Float64Array,
  ): void {
    const { rows, pool, firstShape, density } = this;
    const { kernel, family } = this.model;
    const size = gradient.length;
    const places = all.flatMap((slope, a) => (slope ? a : []));
    const slopes = all.filter((slope) => slope !== null);
    let spent = 0;
    const column = (): Float64Array => pool.at(spent++);
    const add = (
      first: Float64Array,
      others: readonly CurvatureRow[],
      right: Float64Array[],
      at: readonly number[],
    ): void =>
      crossProducts([first, ...others.map(({ values }) => values)], right).forEach((sum, k) => {
        const [row, b] = [others[Math.floor(k / right.length) - 1], at[k % right.length]];
        if (row === undefined) gradient[b] += sum;
        else if (hessian) for (const i of [row.place * size + b, b * size + row.place]) hessian[i] += sum;
      });
    const addSquare = (weights: Float64Array, columns: Float64Array[], at: readonly number[]): void =>
      crossProducts(columns, columns, weights).forEach((sum, k) => {
        if (hessian) hessian[at[Math.floor(k / at.length)] * size + at[k % at.length]] += sum;
      });
    const shapeRows = (of: (bySlope: Float64Array) => Float64Array): CurvatureRow[] =>
      hessian ? density.slopeByShape.map((values, i) => ({ place: firstShape + i, values: of(values) })) : [];

    const withState = shapeRows((values) => shapeByState(rows, values, column()));
    if (hessian) withState.push(...(kernel.curvature?.(rows.pull, rows.weights, this.isFree) ?? []));
    if (byMean.length > 0) {
      const own = [...byMean.keys()];
      const withShock = shapeRows((values) => setProduct(column(), values, rows.precision));
      if (hessian) {
        const [mixed, square] = [column(), column()];
        meanWeights(rows, family.smooth === false, mixed, square);
        if (this.meanSize === 0)
          withShock.push(...(kernel.meanCurvature?.(theta, square, this.isFree) ?? []));
        withState.push(
          ...byMean.map((slope, place) => ({ place, values: setProduct(column(), mixed, slope) })),
        );
        addSquare(square, byMean, own);
      }
      add(setProduct(column(), rows.slope, rows.precision), withShock, byMean, own);
    }
    add(rows.pull, withState, slopes, places);
    const shapes = density.byShape.length;
    density.byShape.forEach((values, i) => (gradient[firstShape + i] += total(values)));
    if (!hessian) return;
    addSquare(rows.weights, slopes, places);
    density.shapeHessian.forEach(
      (sum, k) => (hessian[(firstShape + Math.floor(k / shapes)) * size + firstShape + (k % shapes)] += sum),
    );
  }
}
