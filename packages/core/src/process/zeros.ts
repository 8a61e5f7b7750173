import type { Params } from '../contracts';

/** How a zero reaches the variance equation. */
export type ZeroPolicy = 'missing' | 'min' | 'indicator' | 'keep';

/** A residual so small beside its return, or beside the constant, is what rounding leaves of an exact fit. */
const ROUNDING = 1e-10;

/**
 * The shock that the variance equation sees, from a row's return and residual.
 * - `missing`: NaN for a return of 0 or a residual that is 0 to rounding
 * - `min`: such a residual becomes the constant `smallestShock`, and none is smaller than `leastShock`, if there is one
 * - `indicator` and `keep`: such a residual is exactly 0
 */
export class ShockRule {
  private readonly level: number;
  private readonly zero: number;
  private readonly least: number;
  private readonly rawZeroIsMissing: boolean;

  constructor(policy: ZeroPolicy, params: Params, constants: Params) {
    this.level = Math.abs(params.mu ?? 0);
    this.zero = policy === 'missing' ? NaN : policy === 'min' ? (constants.smallestShock ?? 0) : 0;
    this.least = constants.leastShock ?? 0;
    this.rawZeroIsMissing = policy === 'missing';
  }

  of(value: number, residual: number): number {
    // Both of these are NaN. Written as a literal, it would make V8 box every row's answer.
    if (value !== value) return value;
    if (value === 0 && this.rawZeroIsMissing) return this.zero;
    const size = Math.abs(residual);
    if (!(size > ROUNDING * (Math.abs(value) + this.level))) return this.zero;
    return size < this.least ? Math.sign(residual) * this.least : residual;
  }

  /** The shocks of all rows, with NaN before `start`. */
  apply(returns: Float64Array, means: Float64Array, start: number): Float64Array {
    const shocks = new Float64Array(returns.length).fill(NaN, 0, start);
    for (let t = start; t < shocks.length; t++) shocks[t] = this.of(returns[t], returns[t] - means[t]);
    return shocks;
  }
}
