/** A function on a box. Its values should be of order 1 or more, such as a mean over rows. */
export interface Objective {
  lower?: ArrayLike<number>;
  upper?: ArrayLike<number>;
  /**
   * Returns the value, non-finite where undefined. Fills `gradient` and the whole row-major `hessian` when
   * they are passed; both arrive zeroed. The arrays are reused, so copy what you keep.
   */
  evaluate(x: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number;
  /** How many derivatives `evaluate` can give. The rest are differenced, inside the bounds. */
  derivatives: 0 | 1 | 2;
}

export interface Problem extends Objective {
  /** Moved onto the bounds if it lies outside them. */
  start: ArrayLike<number>;
  /** Seen after each accepted step; true ends the search with status 'stopped'. */
  stop?(x: Float64Array, value: number): boolean;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  converged: boolean;
  status: 'converged' | 'stalled' | 'max-iterations' | 'bad-start' | 'stopped';
  /** Accepted steps. */
  iterations: number;
  /** Calls of `evaluate`, those for differences included. */
  evaluations: number;
  /** √(gᵀ |H|⁻¹ g / max(1, |value|)) over the coordinates that no bound holds; Infinity after a bad start. */
  gradientNorm: number;
  /** True for each coordinate that equals one of its bounds. */
  atBound: boolean[];
}

export interface Optimizer {
  readonly id: string;
  minimize(problem: Problem): Minimum;
}

export interface OptimizerOptions {
  /** The largest `gradientNorm` that counts as converged: 1e-8, or 1e-7 where the gradient is differenced. */
  tolerance?: number;
  /** 200 for `newton`, 1,000 for `quasiNewton`. */
  maxIterations?: number;
}
