/** The regressor w_{t−lag} · (onY · y_{t−lag} + onF · f_{t−lag} + offset). AR is (1, 0); MA is (1, −1). */
export interface LagTerm {
  readonly lag: number;
  readonly onY: number;
  readonly onF: number;
  /** One for each row, with the value before the sample. Without them, w is 1. */
  readonly weights?: { readonly values: Float64Array; readonly before: number };
  readonly offset?: number;
}

/** A part g(λ, t) of the equation that is not linear in its parameters. */
export interface Curve {
  readonly size: number;
  /** g on every row. */
  values(lambda: Float64Array): Float64Array;
  /** ∂g/∂λ_i on every row. */
  slopes(lambda: Float64Array): Float64Array[];
  /** Σ_t weight_t ∂²g/∂λ∂λᵀ, as a flat matrix. */
  curvature(lambda: Float64Array, weights: Float64Array): Float64Array;
}

/**
 * f_t = c + Σ θ · lag term + Σ θ · column_t + g(λ, t), with the parameters in that order.
 * Where y_t is NaN it is missing: f_t takes its place, and the row adds nothing to the criterion.
 */
export interface Design {
  readonly y: Float64Array;
  /** y and f just before the sample, oldest first. Further back they are 0. */
  readonly before?: Float64Array;
  readonly lagTerms: readonly LagTerm[];
  readonly columns: readonly Float64Array[];
  readonly curve?: Curve;
}

/** f_t and its derivatives d_t, on every row. */
export interface Linearization {
  readonly fitted: Float64Array;
  readonly derivatives: Float64Array[];
}

/** Σ (y_t − f_t)² / 2N over the N observed rows. */
export interface Criterion {
  readonly size: number;
  readonly count: number;
  /** Whether the design has no curve, so that f is about linear in all but the coefficients of past f. */
  readonly isLinear?: boolean;
  /** The value, with its gradient and exact Hessian if they are asked for. */
  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number;
  fitted(theta: Float64Array): Float64Array;
  linearize(theta: Float64Array): Linearization;
  /** Each row's part of −N times the gradient, from a criterion for which that is not d_t u_t. */
  readonly scores?: (theta: Float64Array) => Float64Array[];
  /** Σ s sᵀ over the observed rows for s_t = (d_t u_t, beside_t), from a criterion that needs no arrays of d_t for it. */
  readonly scoreProducts?: (theta: Float64Array, beside: Float64Array) => Float64Array;
}
