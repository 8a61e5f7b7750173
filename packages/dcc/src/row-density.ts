import { cholesky } from '@logvol/linalg';
import type { Recursion } from './recursion';

/**
 * The normal log-density of one row, less its constant, from the Cholesky factor Q = L Lᵀ:
 *
 *     l = −½ (ln det R + zᵀ R⁻¹ z) = −Σ ln(L_ii / √q_ii) − ½ eᵀe,   L e = diag(Q)^½ z
 */
export class RowDensity {
  readonly factor: Float64Array;
  readonly whitened: Float64Array;

  constructor(n: number) {
    this.factor = new Float64Array(n * n);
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
}
