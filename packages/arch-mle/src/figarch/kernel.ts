import type { Params } from '@logvol/core';
import {
  ColumnPool,
  zeros,
  type IsFree,
  type Kernel,
  type StateSlopes,
} from '@logvol/core/internal/likelihood';
import type { Density } from '@logvol/distributions';
import { missingRows, setCombination } from '@logvol/linalg/internal';
import { meanSquareOf, meanSquareSlope, writeIntercept } from '../extended/columns';
import type { Problem } from '../extended/extension';
import { LagSums } from './lag-sums';
import { LAGS, weightsOf, weightSlopes } from './weights';

/** Writes factor · a · b, with 0 where a is missing. */
function writeProducts(out: Float64Array, factor: number, a: Float64Array, b: Float64Array): void {
  for (let t = 0; t < a.length; t++) out[t] = a[t] === a[t] ? factor * a[t] * b[t] : 0;
}

/** σ² and each of its derivatives is a convolution of weights with ε², but for the missing rows, whose ε² is σ². */
export class FigarchKernel implements Kernel {
  readonly log = false;
  private readonly sums: LagSums;
  private readonly missing: readonly number[];
  private readonly pool: ColumnPool;
  private readonly intercept: Float64Array;
  private readonly variance: Float64Array;
  /** These begin `LAGS` places before row 0. */
  private readonly squares: Float64Array;
  private readonly moved: Float64Array;
  private readonly ofSquares: Float64Array[] = [];
  private readonly ofOthers: Float64Array[] = [];
  private ofWeights: Float64Array | undefined;
  private ofSlope: Float64Array | undefined;
  private weights: Float64Array = new Float64Array(0);
  private params: Params = {};
  private shocks: Float64Array;

  constructor(private readonly problem: Problem) {
    this.shocks = problem.mean.residuals;
    const rows = this.shocks.length;
    this.sums = new LagSums(rows);
    this.missing = missingRows(this.shocks);
    this.pool = new ColumnPool(rows);
    [this.intercept, this.variance] = [zeros(rows), zeros(rows)];
    [this.squares, this.moved] = [zeros(LAGS + rows), zeros(LAGS + rows)];
  }

  states(theta: Float64Array, _: Density, shocks: Float64Array): Float64Array {
    const { problem, sums, squares, ofSquares, intercept, variance } = this;
    const meanSize = problem.mean.shocks.size;
    const [phi1, d, beta1] = theta.subarray(meanSize + 1);
    this.params = { phi1, d, beta1 };
    this.shocks = shocks;
    this.weights = weightsOf(this.params);
    this.ofWeights = sums.ofWeights(this.weights, this.ofWeights);
    if (meanSize > 0 || ofSquares.length === 0) {
      writeProducts(squares.fill(meanSquareOf(problem, shocks), 0, LAGS).subarray(LAGS), 1, shocks, shocks);
      sums.ofValues(squares, ofSquares);
    }
    setCombination(variance, 0, [1 / (1 - beta1)], [writeIntercept(intercept, problem, theta, 3)]);
    return this.feedBack(sums.addTo(variance, this.ofWeights, ofSquares));
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes {
    const { problem, sums, shocks, moved, intercept, missing } = this;
    const gain = 1 / (1 - this.params.beta1);
    const byWeights = weightSlopes(this.params);
    const filled = missing.length > 0 ? this.ofFilled() : this.ofSquares;
    const directs: ((out: Float64Array) => Float64Array)[] = [
      ...shockSlopes.map((slope) => (out: Float64Array) => {
        moved.fill(meanSquareSlope(problem, shocks, slope), 0, LAGS);
        writeProducts(moved.subarray(LAGS), 2, shocks, slope);
        return sums.addTo(out.fill(0), this.ofWeights ?? out, sums.ofValues(moved, this.ofOthers));
      }),
      (out) => out.fill(gain),
      ...byWeights.map((weights, i) => (out: Float64Array) => {
        this.ofSlope = sums.ofWeights(weights, this.ofSlope);
        return sums.addTo(
          setCombination(out, 0, [i === 2 ? gain ** 2 : 0], [intercept]),
          this.ofSlope,
          filled,
        );
      }),
      ...problem.columns.map(
        ({ values }) =>
          (out: Float64Array) =>
            setCombination(out, 0, [gain], [values]),
      ),
    ];
    return Array.from(theta, (_, a) =>
      a < directs.length && isFree(a) ? this.feedBack(directs[a](this.pool.at(a))) : null,
    );
  }

  /** The spectra of ε² with σ² on the missing rows. */
  private ofFilled(): Float64Array[] {
    const { moved, variance } = this;
    moved.set(this.squares);
    for (const t of this.missing) moved[LAGS + t] = variance[t];
    return this.sums.ofValues(moved);
  }

  /** Passes a column's value on each missing row on to the rows after it. */
  private feedBack(column: Float64Array): Float64Array {
    const { weights } = this;
    for (const t of this.missing) {
      const value = column[t];
      for (let i = 0, end = Math.min(LAGS, column.length - t - 1); i < end; i++)
        column[t + 1 + i] += weights[i] * value;
    }
    return column;
  }
}
