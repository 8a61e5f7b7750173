/** A seeded source of draws. Each call moves it on. */
export interface Random {
  /** Uniform on the open interval (0, 1), with 53 random bits. */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** Uniform on 0, 1, …, `below` − 1. */
  integer(below: number): number;
}

/** The distribution of a shock z with mean 0 and variance 1. */
export interface Density {
  readonly id: string;
  readonly params: Readonly<Record<string, number>>;
  logPdf(z: number): number;
  cdf(z: number): number;
  /** The inverse of `cdf`, for p in [0, 1]. */
  quantile(p: number): number;
  sample(random: Random): number;
  /** E|z|^c, and Infinity where that does not exist. */
  absoluteMoment(c: number): number;
  /** E[z² 1{z < 0}], the share of the variance that negative shocks carry. */
  negativeShare(): number;
  /** E ln z². */
  meanLogSquare(): number;
  /** E[z | z ≤ quantile(p)], for p in [0, 1]. */
  tailMean(p: number): number;
  /**
   * E f(z) by quadrature, to about 1e-9 of E|f(z)|. It is ±Infinity where the integrand still fails to fade
   * at the end of the floating-point range. An f that gives NaN, or that has no expectation, is a RangeError.
   */
  expect(f: (z: number) => number): number;
}

/** Derivatives of L = `logPdf`, one element a row and 0 where z is NaN. Shapes are in the order of `parameters`. */
export interface RowScores {
  /** L′, the derivative by z. */
  readonly slope: Float64Array;
  /** L″. */
  readonly bend: Float64Array;
  /** ∂L / ∂shape_i. */
  readonly byShape: readonly Float64Array[];
  /** ∂L′ / ∂shape_i. */
  readonly slopeByShape: readonly Float64Array[];
  /** The sum over the rows of ∂²L / ∂shape_i ∂shape_j, as a flat square matrix. */
  readonly shapeHessian: Float64Array;
}

/** Densities that differ by their shape parameters. */
export interface DensityFamily {
  readonly id: string;
  /** Start values and bounds for estimation. `at` accepts the whole mathematical domain, which is wider. */
  readonly parameters: readonly { name: string; start: number; lower: number; upper: number }[];
  /** The member with these parameters. Other names in `params` are passed over. */
  at(params: Readonly<Record<string, number>>): Density;
  /** `false` if `logPdf` has a cusp, near which its second derivative is no guide. Otherwise taken as `true`. */
  readonly smooth?: boolean;
  /** Does the work of `scoreRows` analytically. */
  score?(params: Readonly<Record<string, number>>, z: Float64Array, out?: RowScores): number;
}
