import type { Density } from '@logvol/distributions';
import { borrow } from '@logvol/linalg/internal';

/** −ℓ/N as a function of θ: the mean's parameters, then the variance equation's, then the density's. */
export interface Likelihood {
  readonly count: number;
  /** How many of the first parameters are those of a mean whose Hessian is not exact. */
  readonly meanSize: number;
  /** For the mean's and for these, its Hessian leaves out terms that average to 0. The covariance differences it. */
  readonly inexact: readonly number[];
  /** Whether that holds for every parameter, so that a search closes in on the optimum only linearly. */
  readonly isRough?: boolean;
  /** It may leave out the derivatives of a value above the `ceiling`. */
  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array, ceiling?: number): number;
  /** Spares `evaluate` the derivatives by these parameters, until it is told others. */
  hold?(held: readonly number[]): void;
  /** The whole Hessian, where it has a cheaper way to that than differences of the gradient. */
  exactHessian?(theta: Float64Array, held: readonly number[]): Float64Array | null;
  /** ∂ℓ_t/∂θ, one column a parameter, with 0 on rows that do not count. */
  scores(theta: Float64Array): Float64Array[];
  /** Σ score scoreᵀ, where that is faster without the columns. */
  scoreProducts?(theta: Float64Array): Float64Array;
  /** The parts of the covariance (κ₄ − 1) J⁻¹ / N: ∂ ln σ²_t/∂θ on the rows that count, and κ₄. */
  information?(theta: Float64Array): { slopes: Float64Array[]; kurtosis: number };
}

/** The shocks at θ, on the rows that the variance equation sees; NaN where missing. */
export interface Shocks {
  /** How many of the first parameters they depend on. */
  readonly size: number;
  /** Whether their slopes are the same at every θ. */
  readonly isLinear?: boolean;
  at(theta: Float64Array): Float64Array;
  /** ∂ε/∂θ at the θ of the last `at`, with 0 on missing rows. */
  slopes(theta: Float64Array): Float64Array[];
}

/** Σ_t values_t ∂s_t/∂θ is a part of the Hessian's row and column `place`. */
export interface CurvatureRow {
  readonly place: number;
  readonly values: Float64Array;
}

/** Whether the derivatives by the parameter at a place in θ are wanted. */
export type IsFree = (a: number) => boolean;

/** ∂s/∂θ, one column a parameter; null for one that is not free, or that s does not depend on. */
export type StateSlopes = (Float64Array | null)[];

/** A variance equation as the likelihood needs it. Its state s is σ², or ln σ² if `log`. */
export interface Kernel {
  readonly log: boolean;
  /** s on every row. The array may be reused by the next call. */
  states(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array;
  /** The array in which `states` leaves 1 / σ, if it needs that itself. */
  precision?(): Float64Array | undefined;
  /** The slopes at the θ of the last `states`. */
  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes;
  /**
   * Σ pull_t ∂²s_t, after `slopes`. The part of it that is a multiple of ∂s_t ∂s_tᵀ is added to `weights` instead.
   * Without it, that sum is measured by differences where it matters.
   */
  curvature?(pull: Float64Array, weights: Float64Array, isFree: IsFree): CurvatureRow[];
  /**
   * The rest of that sum for a linear mean, after `curvature`, if it knows it. The rows multiply ∂ε/∂θ, and the multiple
   * of ∂ε_t ∂ε_tᵀ is added to `weights`.
   */
  readonly meanCurvature?: (theta: Float64Array, weights: Float64Array, isFree: IsFree) => CurvatureRow[];
  /** The parameters for which `curvature` is not complete, besides the mean's. */
  readonly inexact?: readonly number[];
}

/** Shocks that no parameter moves. */
export function fixedShocks(shocks: Float64Array): Shocks {
  return { size: 0, at: () => shocks, slopes: () => [] };
}

/** A temporary array of zeros. */
export const zeros = (length: number): Float64Array => borrow(length).fill(0);

/** Temporary columns by number, each of which is zeros when it is first asked for. */
export class ColumnPool {
  private readonly columns: Float64Array[] = [];
  private readonly length: number;

  constructor(length: number) {
    this.length = length;
  }

  at(i: number): Float64Array {
    return (this.columns[i] ??= zeros(this.length));
  }
}
