import type { Density } from '@logvol/distributions';
import { borrow } from '../statistics/scratch';

/** −ℓ/N as a function of θ: the mean's parameters, then the variance equation's, then the density's. */
export interface Likelihood {
  readonly count: number;
  /** 2 if `evaluate` gives a Hessian. */
  readonly derivatives: 1 | 2;
  /** How many of the first parameters are the mean's. */
  readonly meanSize: number;
  /** For the mean's and for these, that Hessian leaves out terms that average to 0. The covariance differences it. */
  readonly inexact: readonly number[];
  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number;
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
  at(theta: Float64Array): Float64Array;
  /** ∂ε/∂θ at the θ of the last `at`, with 0 on missing rows. */
  slopes(theta: Float64Array): Float64Array[];
}

/** A variance equation as the likelihood needs it. Its state s is σ², or ln σ² if `log`. */
export interface Kernel {
  readonly log: boolean;
  /** s on every row. The array may be reused by the next call. */
  states(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array;
  /** ∂s/∂θ at the θ of the last `states`; null for a parameter that s does not depend on. */
  slopes(theta: Float64Array, shockSlopes: Float64Array[]): (Float64Array | null)[];
  /**
   * Adds Σ pull_t ∂²s_t to a Hessian, after `slopes`. The part of it that is a multiple of ∂s_t ∂s_tᵀ goes into
   * `weights` instead.
   */
  curvature?(theta: Float64Array, pull: Float64Array, weights: Float64Array, hessian: Float64Array): void;
  /** The parameters for which `curvature` is not complete, besides the mean's. */
  readonly inexact?: readonly number[];
}

/** Shocks that no parameter moves. */
export function fixedShocks(shocks: Float64Array): Shocks {
  return { size: 0, at: () => shocks, slopes: () => [] };
}

/** A temporary array of zeros. */
export const zeros = (length: number): Float64Array => borrow(length).fill(0);
