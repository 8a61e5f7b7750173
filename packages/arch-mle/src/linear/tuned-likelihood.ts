import type { Likelihood } from '@logvol/core/internal/likelihood';
import { borrow } from '@logvol/linalg/internal';

/** −2ℓ over all rows, with its gradient and the lower triangle of its Hessian, row by row. */
export interface Sums {
  readonly value: number;
  readonly slopes: readonly number[];
  readonly bends: readonly number[];
}

export const LOG_TWO_PI = Math.log(2 * Math.PI);

const MOST_PARAMETERS = 5;

/** One logarithm serves a whole run of rows, through their product. A run ends when that leaves this range. */
export const LARGEST_PRODUCT = 1e150;
export const SMALLEST_PRODUCT = 1e-150;

/**
 * The likelihood of a first-order model with a zero mean and no missing row, which one pass over the rows gives with
 * both derivatives. A pass may serve a wider model, and may measure omega in a unit of its own.
 */
export abstract class TunedLikelihood implements Likelihood {
  readonly count: number;
  readonly meanSize = 0;
  readonly inexact = [];
  /** Where each of the model's parameters is among those of the pass, in rising order. */
  protected abstract readonly places: readonly number[];
  protected abstract readonly omegaUnit: number;

  constructor(count: number) {
    this.count = count;
  }

  /** σ on every row. */
  abstract sigma(theta: Float64Array): Float64Array;

  /** Null if a σ is out of range. Given `scores`, a column for each parameter of the pass, it writes ∂ℓ_t/∂θ there. */
  protected abstract pass(theta: Float64Array, scores: Float64Array[] | null): Sums | null;

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const sums = this.pass(theta, null);
    if (sums === null) return NaN;
    const { places, omegaUnit } = this;
    const size = places.length;
    const scale = 1 / (2 * this.count);
    for (let a = 0; a < size; a++) {
      const factor = a === 0 ? scale / omegaUnit : scale;
      if (gradient) gradient[a] = sums.slopes[places[a]] * factor;
      for (let b = 0; hessian && b <= a; b++) {
        const bend = sums.bends[(places[a] * (places[a] + 1)) / 2 + places[b]];
        hessian[a * size + b] = hessian[b * size + a] = (bend * factor) / (b === 0 ? omegaUnit : 1);
      }
    }
    return sums.value * scale;
  }

  scores(theta: Float64Array): Float64Array[] {
    const scores = Array.from({ length: MOST_PARAMETERS }, () => borrow(this.count));
    this.pass(theta, scores);
    return this.places.map((place) => scores[place]);
  }
}
