import { JointDensity } from './joint-density';
import type { Recursion } from './recursion';

/** The inner product of two runs of `length` numbers. */
function span(u: Float64Array, from: number, v: Float64Array, start: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += u[from + k] * v[start + k];
  return sum;
}

/**
 * Finishes column j of a Cholesky factor in place, in the rows from j + 1 to n. Four rows at once let
 * the processor overlap the additions; it runs up to three rows over.
 */
function finishColumn(l: Float64Array, n: number, j: number, scale: number): void {
  const own = j * n;
  for (let p = own + n; p <= n * n; p += 4 * n) {
    const q = p + n, r = q + n, s = r + n; // prettier-ignore
    let w = l[p + j], x = l[q + j], y = l[r + j], z = l[s + j]; // prettier-ignore
    for (let k = 0; k < j; k++) {
      const entry = l[own + k];
      w -= l[p + k] * entry;
      x -= l[q + k] * entry;
      y -= l[r + k] * entry;
      z -= l[s + k] * entry;
    }
    l[p + j] = w * scale;
    l[q + j] = x * scale;
    l[r + j] = y * scale;
    l[s + j] = z * scale;
  }
}

/**
 * The log-density of one row, less the normal's constant, from the Cholesky factor Q = L Lᵀ:
 *
 *     l = peak − Σ ln(L_ii / √q_ii) − ½ decay(eᵀe),   L e = diag(Q)^½ z
 */
export class RowDensity {
  /** L, then e as one more row of it, then three rows of zeros. */
  private readonly factor: Float64Array;
  private readonly whitened: Float64Array;
  /** L⁻ᵀ */
  private readonly upper: Float64Array;
  private readonly joint: JointDensity;

  constructor(n: number, nu?: number) {
    this.joint = new JointDensity(n, nu);
    this.factor = new Float64Array((n + 4) * n);
    this.upper = new Float64Array(n * n);
    this.whitened = this.factor.subarray(n * n, n * n + n);
  }

  /** NaN if Q is singular to rounding. */
  at({ q, root, n }: Recursion, z: Float64Array): number {
    const { factor, whitened } = this;
    factor.set(q);
    for (let i = 0; i < n; i++) whitened[i] = z[i] * root[i];
    let value = 0;
    let distance = 0;
    let product = 1;
    for (let i = 0; i < n; i++) {
      const square = factor[i * n + i] - span(factor, i * n, factor, i * n, i);
      if (!(square > 0)) return NaN;
      const pivot = (factor[i * n + i] = Math.sqrt(square));
      finishColumn(factor, n, i, 1 / pivot);
      distance += whitened[i] * whitened[i];
      product *= pivot / root[i];
      if (product > 1e-200) continue;
      value -= Math.log(product);
      product = 1;
    }
    return value - Math.log(product) + this.joint.peak - 0.5 * this.joint.decay(distance);
  }

  /**
   * After `at`, sets `byQ` to keep · byQ + ∂l / ∂Q and `byZ` to ∂l / ∂z. With y = diag(Q)^½ z and w = Q⁻¹ y:
   *
   *     ∂l / ∂Q = ½ (κ w wᵀ − Q⁻¹ + diag((1 − κ w_i y_i) / q_ii)),   ∂l / ∂z_i = −κ w_i √q_ii
   */
  differentiate(
    { root, n }: Recursion,
    z: Float64Array,
    keep: number,
    byQ: Float64Array,
    byZ: Float64Array,
  ): void {
    const { factor, whitened, upper } = this;
    for (let i = 0; i < n; i++) {
      const pivot = (upper[i * n + i] = 1 / factor[i * n + i]);
      for (let j = 0; j < i; j++)
        upper[j * n + i] = -pivot * span(factor, i * n + j, upper, j * n + j, i - j);
    }
    const w = byZ;
    const weight = this.joint.weight(span(whitened, 0, whitened, 0, n));
    for (let i = 0; i < n; i++) {
      const diagonal = i * n + i;
      w[i] = span(upper, diagonal, whitened, i, n - i);
      const own = weight * w[i];
      for (let j = 0; j <= i; j++) {
        const inverse = span(upper, diagonal, upper, j * n + i, n - i);
        byQ[i * n + j] = keep * byQ[i * n + j] + 0.5 * (own * w[j] - inverse);
      }
      byQ[diagonal] += (0.5 * (1 - own * root[i] * z[i])) / (root[i] * root[i]);
    }
    for (let i = 0; i < n; i++) byZ[i] = -weight * w[i] * root[i];
  }
}
