import { ColumnPool, RowLikelihood, type RowModel } from '@logvol/core/internal/likelihood';
import type { PathLikelihood } from '@logvol/core/internal/model';
import { addMultiple, addProduct, crossProducts, dot, setProduct, total } from '@logvol/linalg/internal';
import { LOG_TWO_PI } from '../linear/tuned-likelihood';
import { expectedLog } from './measure';

const MEASURED = ['xi', 'phi', 'eta1', 'eta2', 'lambda'];

/**
 * The returns' likelihood plus that of the measure, −½ ln 2π − ln lambda − v² / 2 with v = (ln m − E ln m) / lambda, on
 * the rows that have both. Its Hessian leaves out the second derivatives of E ln m, whose terms average to 0.
 */
export class JointLikelihood implements PathLikelihood {
  readonly count: number;
  readonly meanSize: number;
  readonly inexact: readonly number[];
  readonly isRough = true;
  /** The returns' part alone. */
  readonly returns: RowLikelihood;
  private readonly places: number[];
  /** 1 on the rows that count, and else 0. */
  private readonly counts: Float64Array;
  private readonly pool: ColumnPool;

  constructor(
    private readonly model: RowModel,
    private readonly logs: Float64Array,
  ) {
    const { unknowns, residuals, skip = 0 } = model;
    this.returns = new RowLikelihood(model);
    this.count = this.returns.count;
    this.meanSize = model.shocks.size;
    this.inexact = [...unknowns.keys()];
    this.places = MEASURED.map((name) => unknowns.findIndex((unknown) => unknown.name === name));
    this.counts = logs.map((value, t) => +(t >= skip && !Number.isNaN(value + residuals[t])));
    this.pool = new ColumnPool(logs.length);
  }

  sigma(theta: Float64Array): Float64Array {
    return this.returns.sigma(theta);
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const size = theta.length;
    const value = this.returns.evaluate(theta, gradient, hessian);
    if (!Number.isFinite(value)) return value;
    const { v, slopes } = this.innovations(theta, gradient !== undefined || hessian !== undefined);
    const [last, rows, squares] = [this.places[4], total(this.counts), dot(v, v)];
    const lambda = theta[last];
    const pulls = slopes.map((slope) => dot(v, slope) / this.count);
    if (gradient) {
      pulls.forEach((pull, a) => (gradient[a] -= pull));
      gradient[last] += (rows - squares) / lambda / this.count;
    }
    if (hessian) {
      crossProducts(slopes, slopes).forEach((sum, k) => (hessian[k] += sum / this.count));
      pulls.forEach((pull, a) => {
        for (const k of [a * size + last, last * size + a]) hessian[k] += (2 * pull) / lambda;
      });
      hessian[last * size + last] += Math.max(3 * squares - rows, rows) / lambda ** 2 / this.count;
    }
    return value + (rows * (LOG_TWO_PI / 2 + Math.log(lambda)) + squares / 2) / this.count;
  }

  scores(theta: Float64Array): Float64Array[] {
    const scores = this.returns.scores(theta);
    const { v, slopes } = this.innovations(theta, true);
    const last = this.places[4];
    slopes.forEach((slope, a) => addProduct(scores[a], 1, v, slope));
    addProduct(scores[last], 1 / theta[last], v, v);
    addMultiple(scores[last], -1 / theta[last], this.counts);
    return scores;
  }

  /** v and ∂E ln m / lambda, both 0 on the rows that do not count. */
  private innovations(theta: Float64Array, withSlopes: boolean): { v: Float64Array; slopes: Float64Array[] } {
    const { kernel, shocks, family, unknowns } = this.model;
    const { logs, counts, pool, places } = this;
    const params = Object.fromEntries(unknowns.map(({ name }, a) => [name, theta[a]]));
    const { phi, eta1, eta2, lambda } = params;
    const residuals = shocks.at(theta);
    const state = kernel.states(theta, family.at(params), residuals);
    const [v, byState, byShock, ...own] = Array.from({ length: 7 }, (_, i) => pool.at(theta.length + i));
    for (let t = 0; t < v.length; t++) {
      if (counts[t] === 0) continue;
      const precision = Math.exp(-state[t] / 2);
      const z = residuals[t] * precision;
      const byZ = (eta1 + 2 * eta2 * z) / lambda;
      v[t] = (logs[t] - expectedLog(params, state[t], z)) / lambda;
      byState[t] = phi / lambda - (byZ * z) / 2;
      byShock[t] = byZ * precision;
      own[0][t] = 1;
      own[1][t] = state[t];
      own[2][t] = z;
      own[3][t] = z * z - 1;
    }
    if (!withSlopes) return { v, slopes: [] };
    const byMean = shocks.slopes(theta);
    const slopes = kernel
      .slopes(theta, byMean, () => true)
      .map((slope, a) => (slope ? setProduct(pool.at(a), byState, slope) : pool.at(a).fill(0)));
    byMean.forEach((slope, a) => addProduct(slopes[a], 1, byShock, slope));
    own.forEach((column, i) => addMultiple(slopes[places[i]], 1 / lambda, column));
    return { v, slopes };
  }
}
