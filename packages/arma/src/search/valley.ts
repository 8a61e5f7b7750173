import { invertFree } from '@logvol/linalg/internal';
import type { Criterion } from '../design';

/**
 * A start is passed over only if it fits worse than the optimum by this much in N ln(rss ratio). Over 12,000
 * windows of exchange rates and share prices, no start that led to a better optimum was worse by more than 7.
 */
const CLEARLY_WORSE = 20;

/**
 * The values of one β that are known to lead to an optimum. Given β the other parameters enter almost linearly,
 * so a search is in effect a walk along β, and one that comes into this range will end where the others did.
 */
export class Valley {
  private readonly criterion: Criterion;
  private readonly index: number;
  private readonly floor: number;
  private low: number;
  private high: number;

  constructor(
    criterion: Criterion,
    index: number,
    optimum: { theta: Float64Array; value: number },
    start: Float64Array,
  ) {
    const beta = optimum.theta[index];
    const margin = 0.05 * (1 - Math.abs(beta));
    this.criterion = criterion;
    this.index = index;
    this.floor = optimum.value;
    this.low = beta - margin;
    this.high = beta + margin;
    this.widenTo(start);
  }

  widenTo(start: Float64Array): void {
    this.low = Math.min(this.low, start[this.index]);
    this.high = Math.max(this.high, start[this.index]);
  }

  holds(theta: Float64Array, value: number): boolean {
    return value >= this.floor && theta[this.index] >= this.low && theta[this.index] <= this.high;
  }

  /** Whether, with the other parameters at their best for its β, a start is clearly worse and slopes this way. */
  isDownhillFrom(start: Float64Array): boolean {
    const { criterion, index } = this;
    const { size, count } = criterion;
    const gradient = new Float64Array(size);
    const hessian = new Float64Array(size * size);
    let value = criterion.evaluate(start, gradient, hessian);
    const inverse = invertFree(hessian, size, [index]);
    if (inverse === null) return false;
    let slope = gradient[index];
    for (let a = 0; a < size; a++) {
      let step = 0;
      for (let b = 0; b < size; b++) step -= inverse[a * size + b] * gradient[b];
      value += (gradient[a] * step) / 2;
      slope += hessian[index * size + a] * step;
    }
    const towards = start[index] < this.low ? slope < 0 : start[index] <= this.high || slope > 0;
    return towards && count * Math.log(value / this.floor) > CLEARLY_WORSE;
  }
}
