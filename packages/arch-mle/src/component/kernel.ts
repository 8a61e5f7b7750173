import {
  ColumnPool,
  zeros,
  type IsFree,
  type Kernel,
  type StateSlopes,
} from '@logvol/core/internal/likelihood';
import type { Density } from '@logvol/distributions';
import { setProduct } from '@logvol/linalg/internal';
import { meanSquareOf, meanSquareSlope, writeIntercept } from '../extended/columns';
import type { Problem } from '../extended/extension';

/** What a parameter moves with the past held: q, c and ε² on each row, and q before the sample. */
interface Direct {
  readonly level?: Float64Array;
  readonly swing?: Float64Array;
  readonly square?: Float64Array;
  readonly first?: number;
}

/**
 * With c = σ² − q and the surprise w = ε² − σ², which is 0 on a missing row and before the sample,
 *
 *     q_t = omega + rho q_{t−1} + phi w_{t−1}     c_t = (alpha1 + beta1) c_{t−1} + alpha1 w_{t−1}
 *
 * Each derivative follows the same two recursions. `level`, `swing` and `surprise` hold the values of the row before.
 */
export class ComponentKernel implements Kernel {
  readonly log = false;
  private readonly work: Record<
    'intercept' | 'variance' | 'level' | 'swing' | 'surprise' | 'sum' | 'none' | 'ones',
    Float64Array
  >;
  private readonly pool: ColumnPool;
  private shocks: Float64Array;
  private coefficients: Float64Array = new Float64Array(4);

  constructor(private readonly problem: Problem) {
    this.shocks = problem.mean.residuals;
    const column = (): Float64Array => zeros(this.shocks.length);
    const [intercept, variance, level, swing, surprise, sum, none, ones] = Array.from({ length: 8 }, column);
    this.work = { intercept, variance, level, swing, surprise, sum, none, ones: ones.fill(1) };
    this.pool = new ColumnPool(this.shocks.length);
  }

  states(theta: Float64Array, _: Density, shocks: Float64Array): Float64Array {
    const { intercept, variance, level, swing, surprise } = this.work;
    const first = this.problem.mean.shocks.size + 1;
    this.shocks = shocks;
    this.coefficients = theta.slice(first, first + 4);
    const [alpha, beta, rho, phi] = this.coefficients;
    writeIntercept(intercept, this.problem, theta, 4);
    for (let t = 0, q = meanSquareOf(this.problem, shocks), c = 0, w = 0; t < shocks.length; t++) {
      level[t] = q;
      swing[t] = c;
      surprise[t] = w;
      q = intercept[t] + rho * q + phi * w;
      c = (alpha + beta) * c + alpha * w;
      variance[t] = q + c;
      w = shocks[t] === shocks[t] ? shocks[t] * shocks[t] - q - c : 0;
    }
    return variance;
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes {
    const { problem, shocks, pool } = this;
    const { level, swing, surprise, sum, ones } = this.work;
    for (let t = 0; t < sum.length; t++) sum[t] = swing[t] + surprise[t];
    const directs: Direct[] = [
      ...shockSlopes.map((slope, a) => ({
        square: setProduct(pool.at(theta.length + a), shocks, slope),
        first: meanSquareSlope(problem, shocks, slope),
      })),
      { level: ones },
      { swing: sum },
      { swing },
      { level },
      { level: surprise },
      ...problem.columns.map(({ values }) => ({ level: values })),
    ];
    return Array.from(theta, (_, a) =>
      a < directs.length && isFree(a) ? this.carry(pool.at(a), directs[a]) : null,
    );
  }

  /** `square` is half of ∂ε². */
  private carry(out: Float64Array, direct: Direct): Float64Array {
    const { none } = this.work;
    const { level = none, swing = none, square = none, first = 0 } = direct;
    const { shocks } = this;
    const [alpha, beta, rho, phi] = this.coefficients;
    for (let t = 0, q = first, c = 0, w = 0; t < out.length; t++) {
      q = level[t] + rho * q + phi * w;
      c = swing[t] + (alpha + beta) * c + alpha * w;
      out[t] = q + c;
      w = shocks[t] === shocks[t] ? 2 * square[t] - q - c : 0;
    }
    return out;
  }
}
