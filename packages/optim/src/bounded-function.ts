import type { Objective } from './contracts';
import { notePoint } from './watch';

/** A point with what is known of the objective there. */
export interface Point {
  readonly x: Float64Array;
  value: number;
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
}

export function createPoint(n: number): Point {
  return {
    x: new Float64Array(n),
    value: NaN,
    gradient: new Float64Array(n),
    hessian: new Float64Array(n * n),
  };
}

/** The size against which changes in a value are judged. */
export function magnitude(value: number): number {
  return Math.max(1, Math.abs(value));
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function limits(given: ArrayLike<number> | undefined, n: number, absent: number): Float64Array {
  if (given === undefined) return new Float64Array(n).fill(absent);
  if (given.length !== n) throw new RangeError(`${n} coordinates need ${n} bounds, not ${given.length}.`);
  return new Float64Array(given);
}

/** An objective with checked bounds, which counts its evaluations. */
export class BoundedFunction {
  readonly n: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly derivatives: 0 | 1 | 2;
  evaluations = 0;

  constructor(
    private readonly objective: Objective,
    x: ArrayLike<number>,
  ) {
    this.n = x.length;
    this.lower = limits(objective.lower, this.n, -Infinity);
    this.upper = limits(objective.upper, this.n, Infinity);
    this.derivatives = objective.derivatives;
    if (![0, 1, 2].includes(this.derivatives)) {
      throw new RangeError(`derivatives must be 0, 1 or 2, not ${this.derivatives}.`);
    }
    for (let i = 0; i < this.n; i++) {
      if (!(this.lower[i] <= this.upper[i]) || this.lower[i] === Infinity || this.upper[i] === -Infinity) {
        throw new RangeError(
          `No number lies between bounds ${this.lower[i]} and ${this.upper[i]} of coordinate ${i}.`,
        );
      }
    }
  }

  clamp(i: number, value: number): number {
    return Math.min(this.upper[i], Math.max(this.lower[i], value));
  }

  isFixed(i: number): boolean {
    return this.lower[i] === this.upper[i];
  }

  /** The value, or NaN if it or a derivative asked for is not finite. Fixed coordinates get zero derivatives. */
  evaluate(x: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const { n } = this;
    this.evaluations++;
    notePoint();
    const value = this.objective.evaluate(x, gradient?.fill(0), hessian?.fill(0));
    for (let i = 0; i < n; i++) {
      if (!this.isFixed(i)) continue;
      if (gradient) gradient[i] = 0;
      if (hessian) for (let j = 0; j < n; j++) hessian[i * n + j] = hessian[j * n + i] = 0;
    }
    const finite =
      Number.isFinite(value) && (!gradient || allFinite(gradient)) && (!hessian || allFinite(hessian));
    return finite ? value : NaN;
  }
}
