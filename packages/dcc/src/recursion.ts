import { submatrix } from '@logvol/linalg/internal';

export type Parameter = 'a' | 'b' | 'g' | 'nu';

/** The weights of the recursion, whether it has Aielli's correction, and the ν of t innovations. */
export interface Dynamics {
  readonly a: number;
  readonly b: number;
  readonly corrected: boolean;
  readonly g?: number;
  readonly nu?: number;
}

/** S, and the N that goes with a g. */
export interface Targets {
  readonly target: Float64Array;
  readonly negative?: Float64Array;
}

/** Those of some of the n series. */
export function targetsAt({ target, negative }: Targets, n: number, places: readonly number[]): Targets {
  return { target: submatrix(target, n, places), negative: negative && submatrix(negative, n, places) };
}

/** One step of the recursion. a and b come in an array, from which the loop reads them unboxed. */
function addOuter(q: Float64Array, target: Float64Array, x: Float64Array, weights: Float64Array): void {
  const n = x.length;
  const a = weights[0];
  const b = weights[1];
  const rest = 1 - a - b;
  // Two rows go together. With n odd the first row, of one entry, goes alone.
  if (n % 2 === 1) q[0] = rest * target[0] + a * x[0] * x[0] + b * q[0];
  for (let i = n % 2; i < n; i += 2) {
    const upper = i * n, lower = upper + n, first = a * x[i], second = a * x[i + 1]; // prettier-ignore
    for (let j = 0; j <= i; j++) {
      const above = (upper + j) | 0, below = (lower + j) | 0, other = x[j]; // prettier-ignore
      q[above] = rest * target[above] + first * other + b * q[above];
      q[below] = rest * target[below] + second * other + b * q[below];
    }
    const last = lower + i + 1;
    q[last] = rest * target[last] + second * x[i + 1] + b * q[last];
  }
}

/** Adds g (n nᵀ − N), and leaves n = min(x, 0) in x. */
function addNegative(q: Float64Array, negative: Float64Array, x: Float64Array, weights: Float64Array): void {
  const n = x.length;
  const g = weights[2];
  for (let i = 0; i < n; i++) {
    const own = (x[i] = (x[i] - Math.abs(x[i])) / 2);
    for (let j = 0, at = i * n; j <= i; j++, at++) q[at] += g * (own * x[j] - negative[at]);
  }
}

/**
 *     Q_{t+1} = (1 − a − b) S + a x_t x_tᵀ + b Q_t + g (n_t n_tᵀ − N),   R_t = diag(Q_t)^−½ Q_t diag(Q_t)^−½
 *
 * with x = z (Engle 2002) or x = diag(Q)^½ z (Aielli 2013), and n = min(z, 0) (Cappiello, Engle and Sheppard
 * 2006). Only lower triangles are kept up.
 */
export class Recursion {
  readonly target: Float64Array;
  readonly negative: Float64Array | undefined;
  readonly q: Float64Array;
  /** √q_ii */
  readonly root: Float64Array;
  private readonly x: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    readonly dynamics: Dynamics,
    { target, negative }: Targets,
    readonly n: number,
    start: Float64Array = target,
  ) {
    this.target = target;
    this.negative = negative;
    this.q = start.slice();
    this.root = new Float64Array(n);
    this.x = new Float64Array(n);
    this.weights = Float64Array.of(dynamics.a, dynamics.b, dynamics.g ?? 0);
    this.takeRoots();
  }

  /** To be called after `q` is written from outside. */
  takeRoots(): void {
    const { q, root, n } = this;
    for (let i = 0; i < n; i++) root[i] = Math.sqrt(q[i * n + i]);
  }

  /** R_ij for j ≤ i. */
  correlation(i: number, j: number): number {
    return i === j ? 1 : this.q[i * this.n + j] / (this.root[i] * this.root[j]);
  }

  /** E x_i x_j given the past, for j ≤ i. */
  expected(i: number, j: number): number {
    return this.dynamics.corrected ? this.q[i * this.n + j] : this.correlation(i, j);
  }

  /** Takes in a row. If it is not complete, x xᵀ takes its expectation and n nᵀ its mean. */
  advance(z: Float64Array, complete: boolean): void {
    const { q, target, root, x, n } = this;
    const { a, b, corrected } = this.dynamics;
    const rest = 1 - a - b;
    for (let i = 0; i < n; i++) x[i] = corrected ? root[i] * z[i] : z[i];
    if (complete) {
      addOuter(q, target, x, this.weights);
      if (this.negative) addNegative(q, this.negative, x, this.weights);
    } else {
      for (let i = 0; i < n; i++) {
        for (let j = 0, at = i * n; j <= i; j++, at++)
          q[at] = rest * target[at] + a * this.expected(i, j) + b * q[at];
      }
    }
    this.takeRoots();
  }
}

/** x of one series. The diagonal of Q needs no S, so x is known before S is. `diagonal` gets q_ii of each row. */
export function driverOf(z: Float64Array, dynamics: Dynamics, diagonal?: Float64Array): Float64Array {
  const { a, b, corrected } = dynamics;
  if (!corrected) return z;
  const x = new Float64Array(z.length);
  for (let t = 0, q = 1; t < z.length; t++) {
    if (diagonal) diagonal[t] = q;
    x[t] = Math.sqrt(q) * z[t];
    q = 1 - a - b + (a * (z[t] === z[t] ? z[t] * z[t] : 1) + b) * q;
  }
  return x;
}
