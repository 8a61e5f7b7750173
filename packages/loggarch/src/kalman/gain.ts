import { sandwich } from '@logvol/core/internal/statistics';
import { dominantRoot } from '@logvol/linalg';

/** The work of an observation grows with the square of the longest lag, and so does a state. */
export const LONGEST_LAG = 30;

/** The start of a process that is more persistent than this is that of one with this persistence. */
const MOST_PERSISTENT = 0.9999;
/** After so many doublings, nothing is left of a shock at that persistence. */
const DOUBLINGS = 20;

/**
 * The state s holds what the past adds to f at each lag ahead, and moves as s′_i = s_{i+1} + φ_i f + a_i u, where a is
 * the coefficient of y. Its covariance P, in units of var u, is the upper triangle of a matrix with a last row and
 * column of zeros. With p = P_00 and m_i = P_{0,i+1}:
 *
 *     F = 1 + p,    K_i = m_i + φ_i p + a_i,    P′_ij = P_{i+1,j+1} + φ_i m_j + φ_j m_i + φ_i φ_j p + a_i a_j − K_i K_j / F
 *
 * An observation that is missing lacks the last term.
 */
export class Gain {
  readonly order: number;
  readonly covariance: Float64Array;
  /** K, and p followed by m, of the latest step. */
  readonly pull: Float64Array;
  readonly top: Float64Array;

  constructor(order: number) {
    this.order = order;
    this.covariance = new Float64Array((order + 1) ** 2);
    this.pull = new Float64Array(order);
    this.top = new Float64Array(order + 1);
  }

  step(phi: Float64Array, a: Float64Array, isSeen: boolean): void {
    const { order, covariance: P, pull: K, top } = this;
    for (let i = 0; i < order; i++) top[i] = P[i];
    const p = top[0];
    const w = isSeen ? 1 / (1 + p) : 0;
    for (let i = 0; i < order; i++) K[i] = top[i + 1] + phi[i] * p + a[i];
    for (let i = 0; i < order; i++) {
      const moved = top[i + 1] + phi[i] * p;
      for (let j = i, at = i * (order + 2); j < order; j++, at++)
        P[at] = P[at + order + 2] + phi[i] * top[j + 1] + phi[j] * moved + a[i] * a[j] - w * K[i] * K[j];
    }
  }

  /** The derivative of the step that `of` has just taken, by a parameter that moves φ and a by `dPhi` and `dA`. */
  follow(
    of: Gain,
    phi: Float64Array,
    a: Float64Array,
    dPhi: Float64Array,
    dA: Float64Array,
    isSeen: boolean,
  ): void {
    const { order, covariance: dP, pull: dK, top: dTop } = this;
    const { pull: K, top } = of;
    for (let i = 0; i < order; i++) dTop[i] = dP[i];
    const p = top[0];
    const dp = dTop[0];
    const w = isSeen ? 1 / (1 + p) : 0;
    for (let i = 0; i < order; i++) dK[i] = dTop[i + 1] + dPhi[i] * p + phi[i] * dp + dA[i];
    for (let i = 0; i < order; i++) {
      const moved = K[i] - a[i];
      const dMoved = dK[i] - dA[i];
      const dWeighted = w * (dK[i] - w * dp * K[i]);
      for (let j = i, at = i * (order + 2); j < order; j++, at++) {
        const carried = dPhi[i] * top[j + 1] + phi[i] * dTop[j + 1] + dPhi[j] * moved + phi[j] * dMoved;
        dP[at] =
          dP[at + order + 2] + carried + dA[i] * a[j] + a[i] * dA[j] - dWeighted * K[j] - w * K[i] * dK[j];
      }
    }
  }
}

/** φ, with its roots drawn in if they come too near the unit circle. */
function stable(phi: Float64Array): Float64Array {
  const shrink = Math.min(1, MOST_PERSISTENT / dominantRoot(phi));
  return phi.map((value, i) => value * shrink ** (i + 1));
}

/** The stationary mean of y over the mean of the equation's other terms. At a unit root it has gone to 0. */
export function meanFactor(phi: Float64Array): number {
  const share = Math.min(Math.max((1 - dominantRoot(phi)) / (1 - MOST_PERSISTENT), 0), 1);
  return share / stable(phi).reduce((rest, value) => rest - value, 1);
}

/** The stationary P = Σ Tᵏ a aᵀ Tᵏᵀ, for the transition T. Each round doubles the number of terms. */
export function stationaryCovariance(phi: Float64Array, a: Float64Array): Float64Array {
  const size = phi.length + 1;
  const first = stable(phi);
  const matrix = (entry: (i: number, j: number) => number): Float64Array =>
    new Float64Array(size * size).map((_, k) => entry(Math.floor(k / size), k % size));
  let sum = matrix((i, j) => a[i] * a[j] || 0);
  let power = matrix((i, j) => (j === 0 ? (first[i] ?? 0) : Number(j === i + 1)));
  for (let round = 0; round < DOUBLINGS && power.some((entry) => Math.abs(entry) > 1e-9); round++) {
    const [later, half] = [sandwich(power, sum, size), power];
    sum = sum.map((entry, k) => entry + later[k]);
    power = matrix((i, j) =>
      first.reduce((total, _, k) => total + half[i * size + k] * half[k * size + j], 0),
    );
  }
  return sum;
}
