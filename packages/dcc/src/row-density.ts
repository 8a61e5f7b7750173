import { cholesky } from '@logvol/linalg';
import type { Recursion } from './recursion';

/** The inner product of two runs of `length` numbers. */
function span(u: Float64Array, from: number, v: Float64Array, start: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += u[from + k] * v[start + k];
  return sum;
}

/**
 * The normal log-density of one row, less its constant, from the Cholesky factor Q = L Lᵀ:
 *
 *     l = −½ (ln det R + zᵀ R⁻¹ z) = −Σ ln(L_ii / √q_ii) − ½ eᵀe,   L e = diag(Q)^½ z
 */
export class RowDensity {
  private readonly factor: Float64Array;
  private readonly whitened: Float64Array;
  /** L⁻ᵀ */
  private readonly upper: Float64Array;

  constructor(n: number) {
    this.factor = new Float64Array(n * n);
    this.upper = new Float64Array(n * n);
    this.whitened = new Float64Array(n);
  }

  /** NaN if Q is singular to rounding. */
  at({ q, root, n }: Recursion, z: Float64Array): number {
    const { factor, whitened } = this;
    if (!cholesky(q, n, factor)) return NaN;
    let value = 0;
    let product = 1;
    for (let i = 0; i < n; i++) {
      let sum = z[i] * root[i];
      for (let j = 0; j < i; j++) sum -= factor[i * n + j] * whitened[j];
      const e = (whitened[i] = sum / factor[i * n + i]);
      value -= 0.5 * e * e;
      product *= factor[i * n + i] / root[i];
      if (product > 1e-200) continue;
      value -= Math.log(product);
      product = 1;
    }
    return value - Math.log(product);
  }

  /**
   * After `at`, sets `byQ` to keep · byQ + ∂l / ∂Q and `byZ` to ∂l / ∂z. With y = diag(Q)^½ z and w = Q⁻¹ y:
   *
   *     ∂l / ∂Q = ½ (w wᵀ − Q⁻¹ + diag((1 − w_i y_i) / q_ii)),   ∂l / ∂z_i = −w_i √q_ii
   */
  differentiate({ root, n }: Recursion, z: Float64Array, keep: number, byQ: Float64Array, byZ: Float64Array): void {
    const { factor, whitened, upper } = this;
    for (let i = 0; i < n; i++) {
      const pivot = (upper[i * n + i] = 1 / factor[i * n + i]);
      for (let j = 0; j < i; j++) upper[j * n + i] = -pivot * span(factor, i * n + j, upper, j * n + j, i - j);
    }
    const w = byZ;
    for (let i = 0; i < n; i++) {
      const diagonal = i * n + i;
      w[i] = span(upper, diagonal, whitened, i, n - i);
      for (let j = 0; j <= i; j++) {
        const inverse = span(upper, diagonal, upper, j * n + i, n - i);
        byQ[i * n + j] = keep * byQ[i * n + j] + 0.5 * (w[i] * w[j] - inverse);
      }
      byQ[diagonal] += (0.5 * (1 - w[i] * root[i] * z[i])) / (root[i] * root[i]);
    }
    for (let i = 0; i < n; i++) byZ[i] = -w[i] * root[i];
  }
}
