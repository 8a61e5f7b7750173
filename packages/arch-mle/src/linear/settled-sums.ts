import { LARGEST_PRODUCT, SMALLEST_PRODUCT } from './tuned-likelihood';

/**
 * The row from which a GARCH(1,1) has forgotten its presample of 1: t² βᵗ, which bounds what is left of it in the
 * variance and its derivatives, is then lost in the rounding of omega.
 */
export function settlingRow(omega: number, beta: number, rows: number): number {
  if (!(omega > 0 && beta < 1)) return rows;
  const logSmall = Math.log((Number.EPSILON * Math.min(omega, 1)) / rows ** 2);
  return Math.min(rows, 2 + Math.ceil(logSmall / Math.log(beta)));
}

/**
 * The sums of a normal GARCH(1,1) over settled rows, where s = level + α a and a_t = ε²_{t−1} + β a_{t−1}. Then only a
 * and its derivatives by β vary: a1 is the first, and a2 half the second. With f and q the derivatives of −2ℓ_t by s,
 * it answers Σ ln s, then Σ f (1, a, a1, a2), then Σ q (1, a, a1, a², a a1, a1²).
 */
export function settledSums(
  squares: Float64Array,
  level: number,
  alpha: number,
  beta: number,
  first: readonly number[],
): number[] {
  let a = first[0], a1 = first[1], a2 = first[2]; // prettier-ignore
  let logs = 0, f0 = 0, fa = 0, f1 = 0, f2 = 0, q0 = 0, qa = 0, q1 = 0, qaa = 0, qa1 = 0, q11 = 0; // prettier-ignore
  for (let t = 0; t < squares.length;) {
    let product = 1;
    for (; t < squares.length && product < LARGEST_PRODUCT && product > SMALLEST_PRODUCT; t++) {
      const square = squares[t];
      const s = level + alpha * a;
      const inverse = 1 / s;
      const part = square * inverse * inverse;
      const f = inverse - part;
      const q = (part - f) * inverse;
      product *= s;
      f0 += f;
      fa += f * a;
      f1 += f * a1;
      f2 += f * a2;
      const byA = q * a, byA1 = q * a1; // prettier-ignore
      q0 += q;
      qa += byA;
      q1 += byA1;
      qaa += byA * a;
      qa1 += byA * a1;
      q11 += byA1 * a1;
      a2 = a1 + beta * a2;
      a1 = a + beta * a1;
      a = square + beta * a;
    }
    logs += Math.log(product);
  }
  return [logs, f0, fa, f1, f2, q0, qa, q1, qaa, qa1, q11];
}
