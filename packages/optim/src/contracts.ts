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

/** An inequality that the minimum must satisfy. It is evaluated inside the bounds only. */
export interface Constraint {
  /** Feasible where ≥ 0; of order 1. Fills `gradient`, which arrives zeroed, when it is passed. */
  evaluate(x: Float64Array, gradient?: Float64Array): number;
  derivatives: 0 | 1;
  /** True spares measuring its curvature. */
  linear?: boolean;
}

export interface Problem extends Objective {
  /** The start need not satisfy them. */
  constraints?: readonly Constraint[];
  /** Moved onto the bounds if it lies outside them. */
  start: ArrayLike<number>;
  /** A step that promises a smaller relative fall is not tried, and the search ends as 'stalled'. For objectives with kinks; 0 by default. */
  resolution?: number;
  /** Seen after each accepted step; true ends the search with status 'stopped'. */
  stop?(x: Float64Array, value: number): boolean;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  converged: boolean;
  status: 'converged' | 'stalled' | 'max-iterations' | 'bad-start' | 'infeasible' | 'stopped';
  /** Accepted steps, or rounds of a direct search. */
  iterations: number;
  /** Calls of `evaluate`, those for differences included. */
  evaluations: number;
  /**
   * √(gᵀ |H|⁻¹ g / max(1, |value|)), for the part g of the gradient that no active bound or constraint balances
   * and the Hessian H of the Lagrangian. Infinity after a bad or infeasible start.
   */
  gradientNorm: number;
  /** True for each coordinate that equals one of its bounds. */
  atBound: boolean[];
  /** True for each constraint that is within 1e-9 of zero. */
  active: boolean[];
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

/** Options that the grid, random and alternating searches share. */
export interface DirectSearchOptions {
  /** The largest `gradientNorm` that counts as converged: 1e-7. */
  tolerance?: number;
  /** Rounds: 2,000. */
  maxIterations?: number;
  /** The search winds up after this many evaluations: 200,000. */
  maxEvaluations?: number;
  /** Takes over from the best point of a coarse search, and gives the verdict. */
  polish?: Optimizer;
}
