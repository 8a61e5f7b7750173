import { cholesky, choleskySolve, symmetricEigen } from '@logvol/linalg';
import { magnitude, type BoundedFunction, type Point } from './bounded-function';

/** The least curvature that the scaled model is given in any direction. */
export const LEAST_CURVATURE = 1e-10;
/** Scaled curvature above this may be an error of differencing or rounding. */
export const NEGATIVE_CURVATURE = -1e-6;
/** A scale shrinks by at most this factor a step, so that a passing inflection does not distort the region. */
export const SCALE_MEMORY = 0.5;

/**
 * A convex quadratic model of the objective over the coordinates that no bound holds, in scaled steps
 * z = D p that are free of the parameters' units:
 *
 *     m(z) = gᵀ z + ½ zᵀ B z,   g = D⁻¹ ∇f / s,   B = |D⁻¹ ∇²f D⁻¹| / s,   s = max(1, |f|)
 *
 * D brings the diagonal to about 1, and |·| replaces each eigenvalue by its magnitude.
 */
export class LocalModel {
  /** The free coordinates are the first `size` entries of `free`. */
  size = 0;
  readonly free: Int32Array;
  /** The diagonal of D, by coordinate. */
  readonly scales: Float64Array;
  readonly gradient: Float64Array;
  readonly curvature: Float64Array;
  /** √(gᵀ B⁻¹ g) */
  decrement = Infinity;
  /** True if B had to be modified. */
  modified = false;
  /** The scaled direction of the most negative curvature, if there is any. */
  downhillCurve: Float64Array | null = null;
  private readonly factor: Float64Array;
  private readonly solution: Float64Array;

  constructor(private readonly f: BoundedFunction) {
    this.free = new Int32Array(f.n);
    this.scales = new Float64Array(f.n);
    this.gradient = new Float64Array(f.n);
    this.curvature = new Float64Array(f.n * f.n);
    this.factor = new Float64Array(f.n * f.n);
    this.solution = new Float64Array(f.n);
  }

  build({ x, value, gradient, hessian }: Point): void {
    const { f, free, scales, solution } = this;
    const s = magnitude(value);
    let m = 0;
    for (let i = 0; i < f.n; i++) {
      const byCurvature = Math.sqrt(Math.abs(hessian[i * f.n + i]) / s);
      scales[i] = Math.max(byCurvature, Math.abs(gradient[i]) / s, SCALE_MEMORY * scales[i]) || 1;
      const held = (x[i] === f.lower[i] && gradient[i] > 0) || (x[i] === f.upper[i] && gradient[i] < 0);
      if (!held && !f.isFixed(i)) free[m++] = i;
    }
    this.size = m;
    for (let a = 0; a < m; a++) {
      const i = free[a];
      this.gradient[a] = solution[a] = gradient[i] / s / scales[i];
      for (let b = 0; b <= a; b++) {
        const entry = hessian[i * f.n + free[b]] / s / scales[i] / scales[free[b]];
        this.curvature[a * m + b] = this.curvature[b * m + a] = Math.max(-1e100, Math.min(1e100, entry));
      }
    }
    this.downhillCurve = null;
    this.modified = !this.factorize();
    if (this.modified) {
      this.convexify();
      return;
    }
    choleskySolve(this.factor, m, solution);
    let square = 0;
    for (let a = 0; a < m; a++) square += this.gradient[a] * solution[a];
    this.decrement = Math.sqrt(Math.abs(square));
  }

  /** Replaces the point's Hessian by the model's positive definite one. */
  writeCurvature({ value, hessian }: Point): void {
    const { f, free, scales, size: m } = this;
    const s = magnitude(value);
    hessian.fill(0);
    for (let i = 0; i < f.n; i++) hessian[i * f.n + i] = s * scales[i] * scales[i];
    for (let a = 0; a < m; a++) {
      for (let b = 0; b < m; b++) {
        hessian[free[a] * f.n + free[b]] = s * scales[free[a]] * scales[free[b]] * this.curvature[a * m + b];
      }
    }
  }

  private factorize(): boolean {
    const m = this.size;
    if (!cholesky(this.curvature, m, this.factor)) return false;
    for (let a = 0; a < m; a++) if (this.factor[a * m + a] ** 2 < LEAST_CURVATURE) return false;
    return true;
  }

  private convexify(): void {
    const m = this.size;
    const { values, vectors } = symmetricEigen(this.curvature, m);
    if (values[0] < NEGATIVE_CURVATURE) this.downhillCurve = values.map((_, a) => vectors[a * m]);
    this.curvature.fill(0);
    let square = 0;
    for (let k = 0; k < m; k++) {
      const value = Math.max(Math.abs(values[k]), LEAST_CURVATURE);
      let slope = 0;
      for (let a = 0; a < m; a++) {
        slope += vectors[a * m + k] * this.gradient[a];
        for (let b = 0; b < m; b++)
          this.curvature[a * m + b] += value * vectors[a * m + k] * vectors[b * m + k];
      }
      square += (slope * slope) / value;
    }
    this.decrement = Math.sqrt(square);
  }
}
